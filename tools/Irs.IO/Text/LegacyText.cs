using System.Text;

namespace Irs.IO;

/// <summary>Accented text as other systems save it: in a code page that the file does not name, or with each accent apart from its letter.</summary>
public static class LegacyText
{
    private static readonly int[] CodePages = [1250, 1251, 1253, 1254, 1255, 1256, 1257, 874, 932, 936, 949, 950, 437, 850, 852, 866, 10000, 28592, 28605];

    // string.Normalize needs ICU, which the tool does without so that it runs on a bare system.
    private static readonly Dictionary<char, (string Plain, string Accented)> Accents = new()
    {
        ['\u0300'] = ("aeiou", "àèìòù"),
        ['\u0301'] = ("aceilnorsuyz", "áćéíĺńóŕśúýź"),
        ['\u0302'] = ("aceghijosuwy", "âĉêĝĥîĵôŝûŵŷ"),
        ['\u0303'] = ("ainou", "ãĩñõũ"),
        ['\u0304'] = ("aeiou", "āēīōū"),
        ['\u0306'] = ("aegiou", "ăĕğĭŏŭ"),
        ['\u0307'] = ("cegz", "ċėġż"),
        ['\u0308'] = ("aeiouy", "äëïöüÿ"),
        ['\u030A'] = ("au", "åů"),
        ['\u030B'] = ("ou", "őű"),
        ['\u030C'] = ("cdelnrstz", "čďěľňřšťž"),
        ['\u0327'] = ("cgklnrst", "çģķļņŗşţ"),
        ['\u0328'] = ("aeiu", "ąęįų"),
    };

    /// <summary>UTF-8, in which bytes that are not valid are read as Windows-1252.</summary>
    public static Encoding Utf8OrWestern { get; } = Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ReplacementFallback, new WesternFallback());

    /// <summary>How a known name comes out of <see cref="Utf8OrWestern"/> when it was saved in each other code page that can hold it.</summary>
    public static IEnumerable<string> Misreadings(string name) =>
        from page in Ascii.IsValid(name) ? [] : CodePages
        let encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!
        let saved = encoding.GetBytes(name)
        where encoding.GetString(saved) == name
        select Utf8OrWestern.GetString(saved);

    /// <summary>The text with each Latin letter and the accent that follows it made one character.</summary>
    public static string Composed(string text)
    {
        var composed = new StringBuilder();
        foreach (char letter in text)
        {
            if (composed.Length > 0 && Accents.TryGetValue(letter, out var accent) && accent.Plain.IndexOf(char.ToLowerInvariant(composed[^1])) is >= 0 and int at)
            {
                composed[^1] = char.IsUpper(composed[^1]) ? char.ToUpperInvariant(accent.Accented[at]) : accent.Accented[at];
            }
            else
            {
                composed.Append(letter);
            }
        }

        return composed.ToString();
    }

    private sealed class WesternFallback : DecoderFallback
    {
        // One letter for each byte of the longest broken UTF-8 sequence.
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new WesternBuffer();
    }

    private sealed class WesternBuffer : DecoderFallbackBuffer
    {
        private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        private string letters = "";
        private int next;

        public override int Remaining => letters.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (letters, next) = (Western.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? letters[next++] : '\0';

        public override bool MovePrevious()
        {
            bool moves = next > 0;
            next -= moves ? 1 : 0;
            return moves;
        }
    }
}
