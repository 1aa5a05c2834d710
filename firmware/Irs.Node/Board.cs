using System;
using Irs.Hal;

namespace Irs.Node;

/// <summary>The whole firmware, on any platform: it takes up its stored settings, then answers commands, follows the trigger line and does its part in a cell.</summary>
public sealed class Board
{
    private readonly Status status = new();
    private readonly Conversation conversation;
    private readonly Configuration configuration;
    private readonly CellPart cell;

    /// <summary>Without good stored settings, the board opens no pin, and still answers.</summary>
    public Board(IPlatform platform)
        : this(platform, null)
    {
    }

    internal Board(IPlatform platform, Wiring? wiring)
    {
        configuration = new Configuration(platform, status, wiring);
        ISerialLine serial = configuration.Start();
        cell = new CellPart(configuration, platform, serial);
        conversation = new Conversation(serial, new CommandRunner(platform, configuration, status, cell), configuration, status, cell);
    }

    internal Configuration Configuration => configuration;

    /// <summary>Null unless the board is in a cell.</summary>
    internal Peer? Peer => cell.Peer;

    /// <summary>Does whatever is due, and returns. Call it in a loop. Failures go to the error queue, and a frame allocates nothing.</summary>
    public void Poll()
    {
        try
        {
            // A pass that takes a step leaves the serial line to the next, which keeps a slot short.
            if (configuration.Stepper == null || !configuration.Stepper.Poll())
            {
                conversation.Poll();
                cell.Poll();
            }
        }
        catch (Exception failure)
        {
            configuration.Stepper?.Interrupt();
            status.Report(CommandException.From(failure));
        }
    }
}
