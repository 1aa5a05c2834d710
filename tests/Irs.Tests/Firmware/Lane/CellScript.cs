using System.Collections;
using Irs.DeviceTests;
using Irs.Hal;
using Irs.Node;

namespace Irs.Tests.Firmware.Lane;

/// <summary>
/// Portable: a whole cell over carriers in memory, which lose every eleventh message. Each line holds a message's CRC, or what went to a board's pins.
/// The interpreter on a PC has no cryptography, so a CRC stands in for the hash.
/// </summary>
internal sealed class CellScript
{
    private const int Latency = 1000;
    private const int CharacterTime = 87;

    // Sending a board bytes that it never reads clears what it has signalled.
    private static readonly byte[] Nothing = new byte[1];

    private readonly ArrayList lines = new();
    private readonly Host[] hosts;
    private readonly int[] counts;
    private long now;
    private int deliveries;

    private CellScript(int boards, int[] counts)
    {
        hosts = new Host[boards];
        this.counts = counts;
    }

    /// <summary>Each board's settings are one text, with the terminal's last. The counts are what its ADC reads: I and Q, by link and slot.</summary>
    public static string[] Run(string[] settings, int[] counts, int frames)
    {
        var script = new CellScript(settings.Length, counts);
        for (int index = 0; index < settings.Length; index++)
        {
            script.hosts[index] = new Host(script, index);
            script.hosts[index].Ask(settings[index]);
        }

        script.Play(frames);
        script.lines.Add(script.hosts[0].Ask("SYST:CELL?\n"));
        script.lines.Add(script.hosts[settings.Length - 1].Ask("FIX?\n"));
        return (string[])script.lines.ToArray(typeof(string));
    }

    private void Play(int frames)
    {
        while (hosts[0].Board.Peer!.Plan.Number <= frames && now < 600_000_000)
        {
            long next = Peer.Never;
            foreach (Host host in hosts)
            {
                host.PollIfDue();
            }

            foreach (Host host in hosts)
            {
                next = host.DueAt < next ? host.DueAt : next;
            }

            now = next > now + 200 ? next : now + 200;
        }
    }

    private void Spread(Host sender, byte[] bytes, int count, bool onBus)
    {
        byte[] message = new byte[count];
        System.Array.Copy(bytes, message, count);
        lines.Add(now + (onBus ? " bus " : " wifi ") + sender.Number + " " + Crc32.Of(message, count));
        foreach (Host host in hosts)
        {
            if (host != sender && (host.Number == 0 || host.IsWired == onBus))
            {
                host.Expect(++deliveries % 11 == 0 ? null : new Letter(now + (onBus ? count * CharacterTime : Latency), message, onBus));
            }
        }
    }

    private sealed class Letter(long due, byte[] bytes, bool isOnBus)
    {
        public long Due => due;

        public byte[] Bytes => bytes;

        public bool IsOnBus => isOnBus;
    }

    /// <summary>A board's platform. Its clock starts above 2³² µs, so that every time needs all 64 bits.</summary>
    private sealed class Host : ICellPlatform, ICryptography, ICarrier, IClock, ISerialLine, IAnalogInput
    {
        private readonly CellScript script;
        private readonly MemoryPlatform ports = new();
        private readonly ArrayList letters = new();
        private readonly long offset;
        private bool isAsked;
        private int conversions;

        public Host(CellScript script, int number)
        {
            this.script = script;
            Number = number;
            offset = (7 - (number % 3 * 3)) * 5_000_000_123;
            Board = new Board(this);
        }

        public int Number { get; }

        public Board Board { get; }

        public bool IsWired => Number == 1;

        public long DueAt
        {
            get
            {
                long own = Board.Peer!.DueAt == Peer.Never ? Peer.Never : Board.Peer.DueAt - offset;
                return letters.Count > 0 && !Board.Peer.Player.IsPlaying && ((Letter)letters[0]!).Due < own ? ((Letter)letters[0]!).Due : own;
            }
        }

        public string Model => ports.Model;

        public string SerialNumber => ports.SerialNumber;

        public IClock Clock => this;

        public IStorage Storage => ports;

        public ICryptography Cryptography => this;

        public long Microseconds => script.now + offset;

        public string Ask(string commands)
        {
            byte[] bytes = new byte[commands.Length];
            for (int index = 0; index < bytes.Length; index++)
            {
                bytes[index] = (byte)commands[index];
            }

            ports.Send(bytes);
            isAsked = true;
            while (ports.HasInput)
            {
                Board.Poll();
            }

            isAsked = false;
            return ports.Answers.Trim();
        }

        public void Expect(Letter? letter)
        {
            if (letter != null)
            {
                letters.Add(letter);
            }
        }

        public void PollIfDue()
        {
            if (DueAt <= script.now)
            {
                ports.Send(Nothing);
                Board.Poll();
                if (ports.Signals.Length > 0)
                {
                    script.lines.Add(script.now + " pins " + Number + " " + ports.Signals.Trim());
                }
            }
        }

        public int FreeMemory() => ports.FreeMemory();

        public string? PinFault(int pin, PinUse use) => null;

        public ISerialLine OpenSerial(int baud, int directionPin) => this;

        public IOutputPin OpenOutput(int pin, bool high) => ports.OpenOutput(pin, high);

        public IInputPin OpenInput(int pin) => ports.OpenInput(pin);

        public IAnalogInput OpenAnalog(int pin) => this;

        public ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz) =>
            ports.OpenSpi(clockPin, dataPin, readPin, selectPins, mode, clockHz);

        public ICarrier OpenWifi(string name, string password, int port) => this;

        public void ClosePins() => ports.ClosePins();

        public void Wait(int microseconds)
        {
        }

        public int Read()
        {
            Schedule schedule = Board.Configuration.Stepper!.Schedule;
            int step = Board.Peer!.Player.Step;
            return script.counts[(2 * ((schedule.Link(step) * schedule.FullSlots) + schedule.Slot(step))) + (conversions++ & 1)];
        }

        public int Read(byte[] buffer) => isAsked ? ports.Read(buffer) : Take(buffer, true);

        public void Write(byte[] bytes, int count)
        {
            if (bytes[0] == '!')
            {
                script.Spread(this, bytes, count, true);
            }
            else
            {
                ports.Write(bytes, count);
            }
        }

        public int Receive(byte[] buffer) => Take(buffer, false);

        public void Send(byte[] bytes, int count, bool isAnswer) => script.Spread(this, bytes, count, false);

        public void Close()
        {
        }

        public byte[] Hmac(byte[] key, byte[] message) => Fill(new byte[32], Crc32.Of(message, message.Length) ^ key[0]);

        public void FillRandom(byte[] bytes) => Fill(bytes, Number - 3);

        private static byte[] Fill(byte[] bytes, int seed)
        {
            for (int index = 0; index < bytes.Length; index++)
            {
                seed = (seed * 1_664_525) + 1_013_904_223;
                bytes[index] = (byte)((seed >> 24) & 0xFF);
            }

            return bytes;
        }

        private int Take(byte[] buffer, bool fromBus)
        {
            if (letters.Count == 0 || letters[0] is not Letter letter || letter.Due > script.now || letter.IsOnBus != fromBus)
            {
                return 0;
            }

            letters.RemoveAt(0);
            letter.Bytes.CopyTo(buffer, 0);
            return letter.Bytes.Length;
        }
    }
}
