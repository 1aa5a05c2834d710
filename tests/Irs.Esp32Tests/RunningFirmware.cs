using System;
using System.Collections.Concurrent;
using System.Linq;
using System.Threading;
using Irs.Esp32Tests.StandIns;
using Irs.Firmware;
using Xunit;

namespace Irs.Esp32Tests;

/// <summary>The image's real <c>Main</c> on a thread of its own. It runs only while the test waits for it, and stops at an empty receive buffer.</summary>
internal sealed class RunningFirmware
{
    private readonly Machine machine;
    private readonly BlockingCollection<Exception?> pauses = [];
    private readonly BlockingCollection<bool> resumptions = [];

    /// <summary>Switches the machine on, or off and on again.</summary>
    public RunningFirmware(Machine machine)
    {
        this.machine = machine;
        machine.Reset();
        machine.Uart.OnIdle = () =>
        {
            pauses.Add(null);
            resumptions.Take();
        };
        new Thread(() => pauses.Add(Record.Exception(Program.Main) ?? new InvalidOperationException("Main ended"))) { IsBackground = true }.Start();
        Assert.Null(pauses.Take());
    }

    /// <summary>Lets the firmware go once round its loop.</summary>
    public void Turn()
    {
        resumptions.Add(true);
        Assert.Null(pauses.Take());
    }

    /// <summary>Sends a line, and returns what was answered, without its line end.</summary>
    public string Ask(string line)
    {
        machine.Uart.Sent.Clear();
        machine.Uart.Arrive($"{line}\n");
        Turn();
        return machine.Uart.Sent.ToString().TrimEnd('\n');
    }

    /// <summary>Sends commands that must all be accepted.</summary>
    public void Do(params string[] commands) =>
        Assert.All(commands.Select(command => (command, Answer: Ask(command) + Ask("SYST:ERR?"))), result => Assert.Equal("0,\"No error\"", result.Answer));
}
