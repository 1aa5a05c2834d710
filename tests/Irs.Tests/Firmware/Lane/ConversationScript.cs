using System.Collections;
using Irs.DeviceTests;
using Irs.Node;

namespace Irs.Tests.Firmware.Lane;

/// <summary>Portable: runs on the host and on the interpreter. Each line holds the answer to one command, and what went to the pins.</summary>
internal static class ConversationScript
{
    /// <summary>An empty line stands for a power cycle. After each line the board has a few turns, for the trigger line.</summary>
    public static string[] Run(byte[] requests)
    {
        var platform = new MemoryPlatform();
        var board = new Board(platform);
        var lines = new ArrayList();
        for (int start = 0; start < requests.Length;)
        {
            byte[] request = LineAt(requests, start);
            start += request.Length;
            platform.Send(request);
            board = request.Length == 1 ? new Board(platform) : board;
            for (int turn = 0; turn < 100 || platform.HasInput; turn++)
            {
                board.Poll();
            }

            lines.Add(lines.Count + " " + platform.Answers.TrimEnd(new[] { '\n' }) + " | " + platform.Signals);
        }

        return (string[])lines.ToArray(typeof(string));
    }

    private static byte[] LineAt(byte[] requests, int start)
    {
        int length = 1;
        while (requests[start + length - 1] != '\n')
        {
            length++;
        }

        byte[] line = new byte[length];
        System.Array.Copy(requests, start, line, 0, length);
        return line;
    }
}
