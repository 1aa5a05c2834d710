using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>IEEE 488.2's common commands, and what the board says about itself.</summary>
internal sealed class StatusCommands(IPlatform platform, Configuration configuration, Status status)
{
    private const string Version = "0.1.0";

    public void AddTo(CommandTable table)
    {
        table.Add("*IDN?", CommandTable.Harmless, Identify);
        table.Add("*RST", 0, Reset);
        table.Add("*TST?", 0, SelfTest);
        table.Add("*OPC?", CommandTable.Harmless, (_, answer) => answer.Append('1'));
        table.Add("*CLS", CommandTable.Harmless, (_, _) => status.ClearQueue());
        table.Add("SYSTem:ERRor?", CommandTable.Harmless, (_, answer) => status.Dequeue(answer));
        table.Add("SYSTem:ERRor:NEXT?", CommandTable.Harmless, (_, answer) => status.Dequeue(answer));
        table.Add("SYSTem:ERRor:COUNt?", 0, (_, answer) => answer.AppendNumber(status.Queued));
        table.Add("SYSTem:COUNters?", 0, ReportCounts);
        table.Add("SYSTem:UPTime?", 0, (_, answer) => Decimals.Write(answer, platform.Clock.Microseconds / 1000, 1000));
        table.Add("SYSTem:MEMory?", 0, (_, answer) => answer.AppendNumber(platform.FreeMemory()));
        table.Add("SYSTem:ROLE?", 0, (given, answer) => configuration.Active.Answer(Keys.Role, given, answer));
        table.Add("SYSTem:BENChmark?", 0, (_, answer) => Benchmark.Run(configuration, platform.Clock, answer));
    }

    // Signed shifts, wide products and division, which are where the interpreter has been seen to differ from .NET.
    private static bool ArithmeticHolds() =>
        FixedMath.Sine(-0x15555555) >> 16 is -8192 or -8193
        && FixedMath.SquareRoot(1_000_000_007L * 1_000_000_007L) == 1_000_000_007
        && Decimals.Divide(-7L << 40, 3L << 39) == -5
        && Crc32.Of(new byte[4], 4) == 0x2144DF1C;

    private void Identify(Parameters given, LineWriter answer)
    {
        answer.Item().Append("IrsFirmware");
        answer.Item().Append(platform.Model);
        answer.Item().Append(platform.SerialNumber);
        answer.Item().Append(Version);
    }

    private void Reset(Parameters given, LineWriter answer)
    {
        configuration.Station?.Reset();
        configuration.Draft = configuration.Active;
    }

    private void SelfTest(Parameters given, LineWriter answer)
    {
        CommandException? fault =
            !ArithmeticHolds() ? new CommandException(ErrorCode.Hardware, "the runtime's arithmetic is wrong")
            : !configuration.Store.IsSound ? new CommandException(ErrorCode.SettingsLost, "the stored settings are damaged")
            : configuration.Station != null && !configuration.Station.Antenna.SelfTest() ? new CommandException(ErrorCode.Hardware, "the phase shifters failed their self-test")
            : null;
        if (fault != null)
        {
            status.Report(fault);
        }

        answer.Append(fault == null ? '0' : '1');
    }

    private void ReportCounts(Parameters given, LineWriter answer)
    {
        answer.Item().AppendNumber(status.Refusals);
        answer.Item().AppendNumber(status.GarbledLines);
        answer.Item().AppendNumber(status.Resends);
        answer.Item().AppendNumber(status.DroppedFrames);
        answer.Item().AppendNumber(status.HardwareFaults);
    }
}
