using System.Text;

namespace Irs.Host.Files;

/// <summary>Text in the code pages that Windows and old spreadsheets still save, which a file does not name.</summary>
internal static class LegacyText
{
    private static readonly int[] CodePages = [1250, 1251, 1253, 1254, 1255, 1256, 1257, 874, 932, 936, 949, 950, 437, 850, 852, 866, 10000, 28592, 28605];

    /// <summary>UTF-8, in which bytes that are not valid are read as Windows-1252.</summary>
    public static Encoding Utf8OrWestern { get; } = Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ReplacementFallback, new WesternFallback());

    /// <summary>How a known name comes out of <see cref="Utf8OrWestern"/> when it was saved in each other code page that can hold it.</summary>
    public static IEnumerable<string> Misreadings(string name) =>
        from page in Ascii.IsValid(name) ? [] : CodePages
        let encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!
        let saved = encoding.GetBytes(name)
        where encoding.GetString(saved) == name
        select Utf8OrWestern.GetString(saved);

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
