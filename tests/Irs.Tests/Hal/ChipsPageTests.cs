using Irs.Sim;

namespace Irs.Tests.Hal;

public class ChipsPageTests
{
    [Fact]
    public void Every_example_of_the_chips_page_makes_a_board_that_sets_its_phases()
    {
        string[] examples = [.. File.ReadAllText(Repository.Source["docs/chips.md"]).Split("```text\n").Skip(1).Select(block => block.Split("```")[0])];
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
}
