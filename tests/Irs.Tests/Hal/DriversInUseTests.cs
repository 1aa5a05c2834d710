using Irs.Host.Firmware;
using Irs.Sim;
using Irs.Tests.Firmware.Lane;

namespace Irs.Tests.Hal;

public class DriversInUseTests
{
    private static readonly Checkout Source = Repository.Source;

    [Fact]
    public void Every_example_of_the_chips_page_makes_a_board_that_sets_its_phases()
    {
        string[] examples = [.. File.ReadAllText(Source["docs/chips.md"]).Split("```text\n").Skip(1).Select(block => block.Split("```")[0])];
        Assert.True(examples.Length > 5);
        foreach (string example in examples.Skip(1))
        {
            string array = example.Contains("AD5668", StringComparison.Ordinal) ? "0,16,0.5,1" : "0,4,0.5,1";
            var board = new VirtualBoard();

            foreach (string line in $"CONF:ROLE IRS\nCONF:ARRAY {array}\nCONF:CHIP HC595\n{examples[0]}{example}CONF:APPLY\nSTATE 0\nSTATE:ELEMENT 2,1".Split('\n'))
            {
                board.Ask(line);
            }

            Assert.StartsWith("0,", board.Ask("SYST:ERR?"), StringComparison.Ordinal);
            Assert.Equal([1, 1, -1, 1], board.Weights![..4].Select(weight => Math.Round(weight.Real, 9)));
        }
    }

    [InterpreterFact]
    public void Every_driver_sends_the_hosts_bytes_on_the_interpreter()
    {
        const string program = "static class NanoProgram { public static void Run() { foreach (string line in Irs.Tests.Hal.DriverScript.Run()) System.Console.WriteLine(line); } }";
        using var hang = new CancellationTokenSource(TimeSpan.FromMinutes(10));

        Assert.Equal(DriverScript.Run(), NanoInterpreter.RunProgram([program, File.ReadAllText(Source["tests/Irs.Tests/Hal/DriverScript.cs"])], withSystemMath: false, hang.Token));
    }
}
