using System;
using Irs.Hal;

namespace Irs.Node;

/// <summary>The whole firmware, on any platform: it takes up its stored settings, then answers commands and follows the trigger line.</summary>
public sealed class Board
{
    private readonly Status status = new();
    private readonly Conversation conversation;
    private Stepper? stepper;

    /// <summary>Without good stored settings, the board opens no pin, and still answers.</summary>
    public Board(IPlatform platform)
        : this(platform, null)
    {
    }

    internal Board(IPlatform platform, Wiring? wiring)
    {
        Configuration = new Configuration(platform, status, wiring);
        var settings = new SettingsCommands(Configuration);
        Commands = new CommandTable(settings.SetOrRead);

        // Those of a frame come first, since a command is looked up from the start.
        new TrainingCommands(Configuration, status).AddTo(Commands);
        new FixCommands(Configuration).AddTo(Commands);
        new BeamCommands(Configuration).AddTo(Commands);
        new StatusCommands(platform, Configuration, status).AddTo(Commands);
        settings.AddTo(Commands);
        conversation = new Conversation(Configuration.Start(), Commands, Configuration, status);
    }

    internal Configuration Configuration { get; }

    internal CommandTable Commands { get; }

    /// <summary>Does whatever is due, and returns. Call it in a loop. Failures go to the error queue, and a frame allocates nothing.</summary>
    public void Poll()
    {
        try
        {
            // A pass that takes a step leaves the serial line to the next, which keeps a slot short.
            if (stepper == null || !stepper.Poll())
            {
                conversation.Poll();
                stepper = Configuration.Station?.Stepper;
            }
        }
        catch (Exception failure)
        {
            stepper = Configuration.Station?.Stepper;
            stepper?.Interrupt();
            status.Report(CommandException.From(failure));
        }
    }
}
