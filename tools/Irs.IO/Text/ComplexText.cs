using System.Text.RegularExpressions;

namespace Irs.IO;

/// <summary>A complex number as MATLAB, NumPy, Julia, C++, spreadsheets and people write it: 1+2i, (1+2j), 1 + 2im, (1,2) or 1+j2.</summary>
public static partial class ComplexText
{
    private const string Size = @"(?: (?:[0-9]+(?:[.,][0-9]*)? | [.,][0-9]+) (?:e[-+]?[0-9]+)? | nan | inf )";

    /// <summary>The text of its two parts, or null for any other text, a real number included.</summary>
    public static (string Real, string Imaginary)? Split(string text)
    {
        Match match = Literal().Match(text.Replace('\u2212', '-'));
        if (!match.Success)
        {
            return null;
        }

        // NumPy's savetxt has written a negative imaginary part as 1+-2j.
        bool negative = match.Groups["minus"].Captures.Count == 1;
        return (match.Groups["real"].Success ? match.Groups["real"].Value : "0", (negative ? "-" : "") + match.Groups["imaginary"].Value);
    }

    [GeneratedRegex(
        $$"""
        ^ (?: \s* (?:np\.)? complex[0-9]* )? [\s(\[]*
        (?:
            (?: (?<real> [-+]? {{Size}} ) \s* (?=[-+]) )? (?: (?: \+ | (?<minus>-) ) \s* ){0,2}
            (?: (?<imaginary> {{Size}} ) \s? \*? (?:im|i|j) | [ij] \s? \*? (?<imaginary> {{Size}} ) )
          | (?<=\() (?<real> [-+]?[0-9.]+(?:e[-+]?[0-9]+)? ) , \s? (?<imaginary> [-+]?[0-9.]+(?:e[-+]?[0-9]+)? )
        )
        [\s)\]]* $
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Literal();
}
