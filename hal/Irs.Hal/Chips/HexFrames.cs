namespace Irs.Hal;

/// <summary>Reads transactions as a user types them: <c>08 00 00 01, 0A00</c>.</summary>
internal static class HexFrames
{
    private const int MaxLength = 1024;
    private const string Shape = "frames are whole hexadecimal bytes, with commas between transactions";

    public static byte[][] Parse(string text)
    {
        Rules.Require(text.Length <= MaxLength, "frames have at most 1024 characters");
        if (text.Trim().Length == 0)
        {
            return new byte[0][];
        }

        string[] parts = text.Split(',');
        var frames = new byte[parts.Length][];
        for (int index = 0; index < parts.Length; index++)
        {
            frames[index] = ParseOne(parts[index]);
        }

        return frames;
    }

    private static byte[] ParseOne(string text)
    {
        var bytes = new byte[(text.Length + 1) / 2];
        int digits = 0;
        for (int index = 0; index < text.Length; index++)
        {
            if (text[index] != ' ' || (digits & 1) == 1)
            {
                WireBits.PutMsbFirst(bytes, 4 * digits++, Digit(text[index]), 4);
            }
        }

        Rules.Require(digits > 0 && (digits & 1) == 0, Shape);
        var frame = new byte[digits / 2];
        System.Array.Copy(bytes, frame, frame.Length);
        return frame;
    }

    private static int Digit(char symbol) => symbol switch
    {
        >= '0' and <= '9' => symbol - '0',
        >= 'A' and <= 'F' => symbol - 'A' + 10,
        >= 'a' and <= 'f' => symbol - 'a' + 10,
        _ => throw new System.ArgumentException(Shape),
    };
}
