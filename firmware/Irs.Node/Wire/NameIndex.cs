namespace Irs.Node;

/// <summary>The declaration with this number, counted from 0; null after the last. Its header ends at the first space.</summary>
internal delegate string? NameOf(int number);

/// <summary>
/// Finds a header among up to 200 declarations, and keeps none of them on the heap. It hashes the first three letters of each
/// part of a header, which its short and its long form share.
/// </summary>
internal sealed class NameIndex
{
    public const int Unknown = -1;

    private const int Places = 256;
    private const int Letters = 3;

    private readonly NameOf nameOf;
    private readonly bool withQueries;

    // A declaration's number plus one, at its hash or at the next free place.
    private readonly byte[] numbers = new byte[Places];

    /// <summary><paramref name="withQueries"/> says that each name stands for its query too.</summary>
    public NameIndex(NameOf nameOf, bool withQueries)
    {
        this.nameOf = nameOf;
        this.withQueries = withQueries;
        for (int number = 0; nameOf(number) is { } declaration; number++)
        {
            char[] header = declaration.ToCharArray(0, LengthOfHeader(declaration));
            int state = 0;
            for (int index = 0; index < header.Length && header[index] != '?'; index++)
            {
                state = Mix(state, header[index]);
            }

            int place = Place(state);
            while (numbers[place] != 0)
            {
                place = (place + 1) % Places;
            }

            numbers[place] = (byte)(number + 1);
        }
    }

    public static int LengthOfHeader(string declaration) => declaration.IndexOf(' ') is >= 0 and int space ? space : declaration.Length;

    /// <summary>Takes one more character into a hash, whose two lowest bits count the letters of the present part.</summary>
    public static int Mix(int state, int character) =>
        character == ':' ? state & ~Letters : (state & Letters) == Letters ? state : (((state & ~Letters) * 37) + ((character & 31) << 2) + (state & Letters) + 1) & 0xFFFFFF;

    /// <summary>The number of the declaration that the header names, or <see cref="Unknown"/>.</summary>
    public int Find(HeaderReader given)
    {
        for (int place = Place(given.Hash()); numbers[place] != 0; place = (place + 1) % Places)
        {
            int number = numbers[place] - 1;
            string declaration = nameOf(number)!;
            int length = LengthOfHeader(declaration);
            bool isQuery = declaration[length - 1] == '?';
            if ((withQueries || isQuery == given.IsQuery) && given.Spells(declaration, 0, isQuery ? length - 1 : length))
            {
                return number;
            }
        }

        return Unknown;
    }

    private static int Place(int state) => (state >> 2) % 251;
}
