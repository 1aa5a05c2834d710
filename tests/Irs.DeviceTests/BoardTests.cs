using Irs.Node;
using nanoFramework.TestFramework;

namespace Irs.DeviceTests;

[TestClass]
public class BoardTests
{
    private const string Surface = "CONF:ROLE IRS\nCONF:ARR 0,4,0.5,6\nCONF:SAVE\n";

    [TestMethod]
    public void A_new_board_passes_its_self_test() => Assert.AreEqual("0\nNONE\n", Ask(new MemoryPlatform(), "*TST?\r\nsyst:role?\n"));

    [TestMethod]
    public void Settings_outlast_a_restart()
    {
        var platform = new MemoryPlatform();
        Ask(platform, Surface);
        Assert.AreEqual("IRS\n4,0.5,6\n", Ask(platform, "SYST:ROLE?\nCONF:ARR? 0\n"));
    }

    [TestMethod]
    public void Thirty_degrees_is_a_quarter_turn_an_element() => Assert.AreEqual("ON,0,48,32,16\n", Ask(new MemoryPlatform(), Surface + "STEER 30\nSTAT?\n"));

    [TestMethod]
    public void A_wrapped_command_is_answered_with_zlibs_checksum() => Assert.AreEqual("!1,0,0 1*8570BF02\n", Ask(new MemoryPlatform(), "@1,0 *OPC?*0CE40CBF\n"));

    [TestMethod]
    public void A_line_that_is_too_long_is_refused_and_the_next_is_read()
    {
        string answer = Ask(new MemoryPlatform(), new string('x', 1000) + "\nSYST:ERR?\n");
        Assert.AreEqual("-363,", answer.Substring(0, 5));
    }

    /// <summary>Starts a board, and returns its answers to some lines.</summary>
    private static string Ask(MemoryPlatform platform, string lines)
    {
        var board = new Board(platform);
        byte[] bytes = new byte[lines.Length];
        for (int index = 0; index < bytes.Length; index++)
        {
            bytes[index] = (byte)lines[index];
        }

        platform.Send(bytes);
        while (platform.HasInput)
        {
            board.Poll();
        }

        return platform.Answers;
    }
}
