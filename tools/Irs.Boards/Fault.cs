using Irs.Node;

namespace Irs.Boards;

public enum FaultKind
{
    /// <summary>A reply failed its check.</summary>
    Garbled,

    /// <summary>No reply came in time, and the request was sent again.</summary>
    Resent,

    /// <summary>A reply came that no request was waiting for.</summary>
    Stray,

    /// <summary>No reply came at all.</summary>
    Silent,

    /// <summary>The port cannot be opened, or has gone.</summary>
    Unplugged,

    Restarted,

    /// <summary>The device answered with an error.</summary>
    Refused,

    /// <summary>A terminal's fix is not the host's.</summary>
    Mismatch,

    /// <summary>A device that had failed takes part again.</summary>
    Back,

    /// <summary>A device could not be switched off at the end.</summary>
    NotOff,

    /// <summary>A meter's answers look like another form than they are read as.</summary>
    Doubtful,
}

/// <summary>Something that went wrong with a board or an instrument.</summary>
public sealed record Fault(string Device, FaultKind Kind, string Detail)
{
    public override string ToString() => $"{Device}: {Detail}";
}

/// <summary>A fault that sending again did not cure.</summary>
public sealed class FaultException(Fault fault) : Exception(fault.ToString())
{
    public FaultException(string device, FaultKind kind, string detail)
        : this(new Fault(device, kind, detail))
    {
    }

    public Fault Fault => fault;

    /// <summary>The board's code for a refusal.</summary>
    internal ErrorCode Code { get; init; }

    /// <summary>For a library, whose users cannot name this type: a refusal is bad input, and any other fault an <see cref="IOException"/>.</summary>
    public static void InPublicTerms(Action commands)
    {
        try
        {
            BlamingUser(commands);
        }
        catch (FaultException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    /// <summary>Runs commands that came from the user, so that one which a sound board refuses is bad input.</summary>
    public static void BlamingUser(Action commands)
    {
        try
        {
            commands();
        }
        catch (FaultException error) when (error.Code is < ErrorCode.None and >= ErrorCode.OutOfMemory)
        {
            throw new InputException(error.Message);
        }
    }
}
