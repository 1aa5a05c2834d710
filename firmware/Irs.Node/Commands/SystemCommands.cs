using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>What the board says about itself, its reset and its self-test.</summary>
internal sealed class SystemCommands(IPlatform platform, Configuration configuration, Status status, CellPart cell)
{
    private const string Version = "0.2.0";
    private const string ScpiVersion = "1999.0";

    /// <summary>Returns false if the command is not one of these.</summary>
    public bool Run(CommandName command, Parameters given, LineWriter answer)
    {
        switch (command)
        {
            case CommandName.Identify:
                Identify(answer);
                return true;
            case CommandName.Reset:
                Reset();
                return true;
            case CommandName.SelfTest:
                SelfTest(answer);
                return true;
            case CommandName.AskScpiVersion:
                answer.Append(ScpiVersion);
                return true;
            case CommandName.AskCounters:
                ReportCounts(answer);
                return true;
            case CommandName.AskUptime:
                Decimals.Write(answer, platform.Clock.Microseconds / 1000, 1000);
                return true;
            case CommandName.AskMemory:
                answer.AppendNumber(platform.FreeMemory());
                return true;
            case CommandName.AskRole:
                configuration.Active.Answer(Key.Role, given, answer);
                return true;
            case CommandName.AskArray:
                ReportArray(configuration.RequireStation().Antenna, answer);
                return true;
            case CommandName.AskCell:
                cell.Describe(answer);
                return true;
            case CommandName.Benchmark:
                Benchmark.Run(configuration, platform.Clock, answer);
                return true;
            default:
                return false;
        }
    }

    // Signed shifts, wide products and division, which are where the interpreter has been seen to differ from .NET.
    private static bool ArithmeticHolds(ICrcUnit? crcUnit) =>
        FixedMath.Sine(-0x15555555) >> 16 is -8192 or -8193
        && FixedMath.SquareRoot(1_000_000_007L * 1_000_000_007L) == 1_000_000_007
        && Decimals.Divide(-7L << 40, 3L << 39) == -5
        && Crc32.Of(crcUnit, new byte[4], 4) == 0x2144DF1C;

    private static void ReportArray(Antenna antenna, LineWriter answer)
    {
        answer.Item().AppendNumber(antenna.Elements);
        answer.Item().AppendNumber(antenna.Bits);
    }

    private void Identify(LineWriter answer)
    {
        answer.Item().Append("IrsFirmware");
        answer.Item().Append(platform.Model);
        answer.Item().Append(platform.SerialNumber);
        answer.Item().Append(Version);
    }

    private void Reset()
    {
        configuration.Station?.Reset();
        configuration.Draft = configuration.Active;
    }

    private void SelfTest(LineWriter answer)
    {
        CommandException? fault =
            !ArithmeticHolds(configuration.CrcUnit) ? new CommandException(ErrorCode.Hardware, "the runtime's arithmetic is wrong")
            : !configuration.Store.IsSound ? new CommandException(ErrorCode.SettingsLost, "the stored settings are damaged")
            : configuration.Station != null && !configuration.Station.Antenna.SelfTest() ? new CommandException(ErrorCode.Hardware, "the phase shifters failed their self-test")
            : null;
        if (fault != null)
        {
            status.Report(fault);
        }

        answer.Append(fault == null ? '0' : '1');
    }

    private void ReportCounts(LineWriter answer)
    {
        answer.Item().AppendNumber(status.Refusals);
        answer.Item().AppendNumber(status.GarbledLines);
        answer.Item().AppendNumber(status.Resends);
        answer.Item().AppendNumber(status.DroppedFrames);
        answer.Item().AppendNumber(status.HardwareFaults);
    }
}
