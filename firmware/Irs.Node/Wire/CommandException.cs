using System;

namespace Irs.Node;

/// <summary>A refusal. The message is the cause, in words for the user.</summary>
internal sealed class CommandException(ErrorCode code, string cause) : Exception(cause)
{
    public ErrorCode Code { get; } = code;

    /// <summary>Any failure as a refusal. What the board's own code did not foresee comes from a port.</summary>
    public static CommandException From(Exception failure) =>
        failure as CommandException
        ?? (failure is OutOfMemoryException
            ? new CommandException(ErrorCode.OutOfMemory, "the heap is full")
            : new CommandException(ErrorCode.Hardware, failure.Message));

    /// <summary>Writes <c>title;cause</c>, as SCPI has it.</summary>
    public static void Describe(LineWriter writer, ErrorCode code, string cause)
    {
        writer.Append(Title(code));
        if (cause.Length > 0)
        {
            writer.Append(';');
            writer.Append(cause);
        }
    }

    private static string Title(ErrorCode code) => code switch
    {
        ErrorCode.Syntax => "Syntax error",
        ErrorCode.DataType => "Data type error",
        ErrorCode.ParameterNotAllowed => "Parameter not allowed",
        ErrorCode.MissingParameter => "Missing parameter",
        ErrorCode.UndefinedHeader => "Undefined header",
        ErrorCode.InvalidSuffix => "Invalid suffix",
        ErrorCode.SuffixNotAllowed => "Suffix not allowed",
        ErrorCode.Execution => "Execution error",
        ErrorCode.SettingsConflict => "Settings conflict",
        ErrorCode.OutOfRange => "Data out of range",
        ErrorCode.TooMuchData => "Too much data",
        ErrorCode.IllegalValue => "Illegal parameter value",
        ErrorCode.OutOfMemory => "Out of memory",
        ErrorCode.Hardware => "Hardware error",
        ErrorCode.Storage => "Mass storage error",
        ErrorCode.SettingsLost => "Configuration memory lost",
        ErrorCode.QueueOverflow => "Queue overflow",
        ErrorCode.InputOverrun => "Input buffer overrun",
        ErrorCode.Restarted => "Restarted",
        ErrorCode.OutOfSequence => "Out of sequence",
        ErrorCode.MissedStep => "Missed step",
        _ => "No error",
    };
}
