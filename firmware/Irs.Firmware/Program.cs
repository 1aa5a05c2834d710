using System;
using Irs.Hal.Esp32;
using Irs.Node;
using nanoFramework.Runtime.Native;

namespace Irs.Firmware;

/// <summary>The image's entry point. The board reads its role, chip and pins from its stored settings.</summary>
internal static class Program
{
    public static void Main()
    {
        using var platform = new Esp32Platform();
        var board = new Board(platform);
        try
        {
            // It never sleeps: the shortest sleep is 10 ms, in which a step on the trigger line could pass.
            while (true)
            {
                board.Poll();
            }
        }
        catch (Exception)
        {
            // The board could not even report a fault, as when memory has run out. Nothing watches the program,
            // so one that ended would leave the board silent until its power is cycled.
            Power.RebootDevice();
        }
    }
}
