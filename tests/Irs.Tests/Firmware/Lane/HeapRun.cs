using System.Globalization;
using System.Text.RegularExpressions;
using Irs.Bench.Counting;
using Irs.Bench.Interpreter;
using Microsoft.CodeAnalysis.CSharp;

namespace Irs.Tests.Firmware.Lane;

/// <summary>What one case held on the interpreter, in bytes above a program that has no board yet.</summary>
internal sealed record Weighing(int Drafted, int Working, int Estimate, string Answer, string Error);

/// <summary>One run of the 32-bit interpreter: every <see cref="HeapCase"/> with room to spare, and then the hall's terminal in a plain ESP32's heap.</summary>
internal sealed partial class HeapRun
{
    private const int InterpretersHeap = 10 << 20;

    // The heap is made of clusters, and nothing spans two. One array fills each, so that the room that is left stays in one piece.
    private const string Program = """
        using System;
        using Irs.Tests.Firmware.Lane;

        static partial class NanoProgram
        {
            static readonly HeapScript Script = new HeapScript(new FreeBytes(Told));
            static object[] Ballast = null!;

            static bool isLying;

            static int Told() => isLying ? InterpretersHeap : Free();

            static int Free() => (int)nanoFramework.Runtime.Native.GC.Run(true);

            static void Say(string name, string value) => Console.WriteLine("=" + name + " " + value);

            public static void Run()
            {
                Say("base", (InterpretersHeap - Free()).ToString());
                WeighEach();
                Shrink(PlainHeap - (InterpretersHeap - Free()));
                Say("room", Free().ToString());
                Weigh("plain", new LineAt(HallSettings), new LineAt(HallWork), 2);
                RunOut();
            }

            static void Weigh(string name, LineAt settings, LineAt work, int times)
            {
                int empty = Free();
                Script.Start();
                Script.Play(settings);
                int drafted = empty - Free();
                Script.Ask("CONF:APPL");
                for (int time = 1; time < times; time++)
                {
                    Script.Play(work);
                    Script.Play(settings);
                    Script.Ask("CONF:APPL");
                }

                Script.Play(work);
                Say(name + ":answer", Script.Answer.Trim());
                Say(name + ":error", Script.Ask("SYST:ERR?"));
                Script.Ask("");
                int working = empty - Free();
                Say(name, drafted + " " + working + " " + Script.Estimate);
                Script.Stop();
            }

            // A board that is told of free memory that is not there starts on a larger site, and really runs out.
            static void RunOut()
            {
                Script.Start();
                Script.Play(new LineAt(HallSettings));
                Script.Ask("CONF:APPL");
                isLying = true;
                Say("out:error", Script.Ask("CONF:COD:SLOT 64;:CONF:APPL;SYST:ERR?"));
                Script.Play(new LineAt(HallWork));
                Say("out:answer", Script.Answer.Trim());
                Script.Stop();
            }

            static void Shrink(int room)
            {
                Ballast = new object[32];
                Ballast[0] = new byte[room - 20];
                for (int index = 1; index < Ballast.Length; index++)
                {
                    int fits = 0;
                    for (int step = 1 << 19; step > 0; step >>= 1)
                    {
                        fits += Fits(fits + step) ? step : 0;
                    }

                    if (fits < room)
                    {
                        break;
                    }

                    Ballast[index] = new byte[fits];
                }

                // Scraps at the clusters' ends count as free, so the room gives up as much.
                Ballast[0] = null!;
                int excess = Free() - room;
                Ballast[0] = new byte[excess > 0 ? excess : 0];
            }

            static bool Fits(int bytes)
            {
                try
                {
                    return new byte[bytes].Length > 0;
                }
                catch (OutOfMemoryException)
                {
                    return false;
                }
            }
        }
        """;

    private readonly IReadOnlyList<string> written;

    public HeapRun()
    {
        using var hang = new CancellationTokenSource(TimeSpan.FromMinutes(10));
        string script = File.ReadAllText(Repository.Source["tests/Irs.Tests/Firmware/Lane/HeapScript.cs"]);
        (IReadOnlyList<string> loading, written) = NanoInterpreter.RunBesideImage([Program, Cases(), script], hang.Token);
        Tables = loading.Select(line => Loaded().Match(line)).Where(match => match.Success).ToDictionary(match => match.Groups[1].Value, match => Number(match.Groups[2].Value));
        Methods = Number(loading.Select(line => MethodTable().Match(line)).Last(match => match.Success).Groups[1].Value);
    }

    /// <summary>The bytes of each assembly's tables.</summary>
    public IReadOnlyDictionary<string, int> Tables { get; }

    public int Methods { get; }

    /// <summary>What is held before a board is made: the tables, the static fields' objects, and the interpreter's own.</summary>
    public int Base => Number(Said("base"));

    /// <summary>What was free of the plain heap at that point.</summary>
    public int Room => Number(Said("room"));

    /// <summary>The hall's terminal in the plain heap, after it has been configured and has made a fix twice.</summary>
    public Weighing Plain => Read("plain");

    /// <summary>The error when that heap ran out under a larger site, and the terminal's next fix.</summary>
    public (string Error, string Answer) RanOut => (Said("out:error"), Said("out:answer"));

    public Weighing this[HeapCase role] => Read($"case{Array.IndexOf(HeapCase.All, role)}");

    private static string Cases() => $$"""
        static partial class NanoProgram
        {
            const int PlainHeap = {{WholeHeap.PlainEsp32}}, InterpretersHeap = {{InterpretersHeap}};

            static void WeighEach()
            {
                {{string.Concat(HeapCase.All.Select((_, index) => $"Weigh(\"case{index}\", new(Settings{index}), new(Work{index}), 1);\n"))}}
            }

            {{Lines("HallSettings", HeapCase.HallTerminal.Settings)}}
            {{Lines("HallWork", HeapCase.HallTerminal.Work)}}
            {{string.Concat(HeapCase.All.Select((role, index) => Lines($"Settings{index}", role.Settings) + Lines($"Work{index}", role.Work)))}}
        }
        """;

    private static string Lines(string name, string[] lines) =>
        $"static string? {name}(int index) => index switch {{ {string.Concat(lines.Select((line, index) => $"{index} => {SymbolDisplay.FormatLiteral(line, true)},"))} _ => null }};\n";

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"Assembly: (\S+) .*\((\d+) RAM")]
    private static partial Regex Loaded();

    [GeneratedRegex(@"MethodDef .*\( *(\d+) elements")]
    private static partial Regex MethodTable();

    private Weighing Read(string name)
    {
        int[] bytes = [.. Said(name).Split(' ').Select(Number)];
        return new Weighing(bytes[0], bytes[1], bytes[2], Said($"{name}:answer"), Said($"{name}:error"));
    }

    private string Said(string name) => written.Single(line => line.StartsWith($"={name} ", StringComparison.Ordinal))[(name.Length + 2)..];
}
