namespace Irs;

/// <summary>A fault in what the user gave: a file, a path or an option. The command line prints the message and exits with 2.</summary>
public sealed class InputException : Exception
{
    public InputException(string cause)
        : base(cause)
    {
    }

    /// <summary>The place is a line, a key or a column; null when the whole file is at fault.</summary>
    public InputException(string file, string? place, string cause)
        : base(place is null ? $"{file}: {cause}" : $"{file}, {place}: {cause}")
    {
    }
}
