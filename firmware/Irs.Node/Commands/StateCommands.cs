using Irs.Core;

namespace Irs.Node;

/// <summary>Setting and reading the elements' states. A panel's do not fit a line, and go in pages.</summary>
internal static class StateCommands
{
    /// <summary>The most states in an answer, at two hex digits each.</summary>
    public const int Page = 96;

    public static void SetAll(Antenna antenna, Parameters given)
    {
        bool alike = given.Left == 1;
        given.Expect(alike ? 1 : antenna.Elements);
        byte[] states = antenna.Draft(0);
        for (int element = 0; element < states.Length; element++)
        {
            states[element] = alike && element > 0 ? states[0] : NextState(antenna, given);
        }

        antenna.SetDraft();
    }

    public static void SetOne(Antenna antenna, Parameters given)
    {
        int chosen = given.NextInt(0, antenna.Elements - 1);
        byte state = NextState(antenna, given);
        byte[] states = antenna.Draft(0);
        for (int element = 0; element < states.Length; element++)
        {
            states[element] = element == chosen ? state : (byte)antenna.State(element);
        }

        antenna.SetDraft();
    }

    public static void SetHex(Antenna antenna, Parameters given)
    {
        if (ReadHex(antenna, given, 0) < antenna.Elements)
        {
            throw Misfit(antenna, given, "");
        }

        antenna.SetDraft();
    }

    /// <summary>Takes a page, which starts at element 0 or goes on from the last. Only the page that ends the array changes it.</summary>
    public static void SetPage(Antenna antenna, Parameters given)
    {
        int first = given.NextInt(0, antenna.Elements - 1);
        if (first != 0 && first != antenna.Drafted)
        {
            throw given.Refusal(ErrorCode.OutOfRange, "0 to start the states, or " + antenna.Drafted.ToString() + " to go on");
        }

        antenna.Drafted = ReadHex(antenna, given, first);
        if (antenna.Drafted == antenna.Elements)
        {
            antenna.SetDraft();
        }
    }

    public static void ReportAll(Antenna antenna, LineWriter answer, bool inHex)
    {
        if (antenna.Elements > Limits.MaxElements)
        {
            throw new CommandException(ErrorCode.TooMuchData, "read a panel's states with " + CommandNames.Header(CommandName.AskPage));
        }

        Report(antenna, answer, 0, inHex);
    }

    public static void Report(Antenna antenna, LineWriter answer, int first, bool inHex)
    {
        answer.Item().Append(antenna.IsParked ? "PARKED" : antenna.IsOn ? "ON" : "OFF");
        for (int element = first; element < antenna.Elements && element < first + Page; element++)
        {
            if (inHex)
            {
                (element == first ? answer.Item() : answer).AppendHex(antenna.State(element), 2);
            }
            else
            {
                answer.Item().AppendNumber(antenna.State(element));
            }
        }
    }

    /// <summary>Drafts states from an element on, and returns the element after them.</summary>
    private static int ReadHex(Antenna antenna, Parameters given, int first)
    {
        var read = new byte[Wire.MaxLine / 2];
        int count = given.NextHex(read);
        int used = 0;
        for (int index = 0; index < count; index++)
        {
            used |= read[index];
        }

        if (used >> antenna.Bits != 0 || first + count > antenna.Elements)
        {
            throw Misfit(antenna, given, first == 0 ? "" : "the rest of ");
        }

        System.Array.Copy(read, 0, antenna.Draft(first), first, count);
        return first + count;
    }

    private static CommandException Misfit(Antenna antenna, Parameters given, string part) =>
        given.Refusal(ErrorCode.OutOfRange, part + antenna.Elements.ToString() + " states of " + antenna.Bits.ToString() + " bits");

    private static byte NextState(Antenna antenna, Parameters given) => (byte)given.NextInt(0, (1 << antenna.Bits) - 1);
}
