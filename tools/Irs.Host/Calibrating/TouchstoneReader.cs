using System.Globalization;
using Irs.IO;

namespace Irs.Host.Calibrating;

/// <summary>Reads one S-parameter from a Touchstone file of version 1 or 2.</summary>
internal sealed class TouchstoneReader
{
    private const int MaxMegabytes = 32;
    private const int NoiseRecordLength = 5;

    private readonly string path;
    private readonly SParameter? wanted;
    private readonly TouchstoneHeader header;
    private readonly List<double> record = [];
    private Section section = Section.Header;
    private Sweep? sweep;
    private int line;
    private int direction;

    private TouchstoneReader(string path, SParameter? wanted)
    {
        this.path = path;
        this.wanted = wanted;
        header = new TouchstoneHeader(path, Error);
    }

    private enum Section
    {
        Header,
        Information,
        Network,
        Rest,
    }

    /// <summary>Without a choice of parameter, it is S11 for a one-port file and otherwise S21.</summary>
    public static Sweep Read(string path, SParameter? parameter) => new TouchstoneReader(path, parameter).Read();

    private static string[] Words(string text) => text.Replace(';', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private Sweep Read()
    {
        using var text = new StringReader(TextInput.ReadAll(path, MaxMegabytes));
        while (section != Section.Rest && text.ReadLine() is { } whole)
        {
            line++;
            ReadLine(whole.Split('!', 2)[0].Trim());
        }

        if (record.Count > 0)
        {
            throw Error($"the data is cut off: the last frequency has {record.Count} of its {header.RecordLength} numbers");
        }

        if (sweep is null)
        {
            throw new InputException(path, null, header.IsVersion2 ? "has no data under [Network Data]" : "has no data");
        }

        if (direction < 0)
        {
            sweep.Frequencies.Reverse();
            sweep.Values.Reverse();
        }

        return header.FrequencyCount is not { } promised || promised == sweep.Frequencies.Count
            ? sweep
            : throw new InputException(path, null, $"[Number of Frequencies] is {promised}, but the data has {sweep.Frequencies.Count}");
    }

    private void ReadLine(string text)
    {
        if (text.StartsWith('[') && text.Split(']', 2) is [string keyword, string value])
        {
            ReadKeyword(UserText.Fold(keyword), value.Trim());
        }
        else if (text.StartsWith('#'))
        {
            // The specification has every option line after the first ignored.
            if (!header.HasOptions)
            {
                header.ReadOptions(Words(text[1..]));
            }
        }
        else if (Words(text) is { Length: > 0 } words && (section == Section.Network || !header.IsVersion2))
        {
            ReadData(header.HasOptions
                ? Array.ConvertAll(words, Number)
                : throw Error($"expected an option line such as '# GHz S MA R 50' before the data, found {UserText.Quote(text)}"));
        }
    }

    private void ReadKeyword(string keyword, string value)
    {
        if (section == Section.Information)
        {
            section = keyword == "endinformation" ? Section.Header : section;
            return;
        }

        header.ReadKeyword(keyword, value);
        section = keyword switch
        {
            "begininformation" => Section.Information,
            "networkdata" => Section.Network,
            "noisedata" or "end" => Section.Rest,
            _ => section,
        };
    }

    private void ReadData(double[] numbers)
    {
        header.Ports ??= (header.IsVersion2, numbers.Length) switch
        {
            (false, 3) => 1,
            (false, 9) => 2,
            _ => throw Error("the number of ports is unknown: it comes from [Number of Ports], or from a name that ends like .s2p"),
        };

        // In version 1, nothing announces a two-port's noise data but shorter lines and a frequency that starts again.
        bool oneLineEach = !header.IsVersion2 && header.Ports <= 2;
        if (oneLineEach && direction >= 0 && numbers.Length == NoiseRecordLength && numbers[0] * header.HertzPerUnit <= sweep?.Frequencies[^1])
        {
            section = Section.Rest;
            return;
        }

        record.AddRange(numbers);
        if (record.Count > header.RecordLength || (oneLineEach && record.Count < header.RecordLength))
        {
            throw Error($"a frequency of a {header.Ports}-port file has {header.RecordLength} numbers, but this one has {record.Count}");
        }

        if (record.Count == header.RecordLength)
        {
            TakeRecord();
            record.Clear();
        }
    }

    private void TakeRecord()
    {
        sweep ??= new Sweep(path, wanted ?? (header.Ports == 1 ? SParameter.S11 : SParameter.S21), [], []);
        double frequency = record[0] * header.HertzPerUnit;

        // A sweep may run either way. Where two of its segments meet, analysers write the frequency twice.
        int step = sweep.Frequencies.Count == 0 ? 0 : frequency.CompareTo(sweep.Frequencies[^1]);
        if (!double.IsFinite(frequency) || frequency < 0)
        {
            throw Error($"expected a frequency, found {record[0]}");
        }

        if (step * direction < 0)
        {
            throw Error($"frequencies must all rise or all fall, but {Sweep.Hertz(frequency)} follows {Sweep.Hertz(sweep.Frequencies[^1])}");
        }

        direction = step == 0 ? direction : step;
        int place = header.Place(sweep.Parameter);
        sweep.Frequencies.Add(frequency);
        sweep.Values.Add(header.Value(record[place], record[place + 1]));
    }

    // Some analysers follow their system's decimal comma, and some tools write a zero as -inf dB.
    private double Number(string word) =>
        double.TryParse(word.TrimEnd(',').Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
        : word.Equals("-inf", StringComparison.OrdinalIgnoreCase) ? double.NegativeInfinity
        : throw Error($"expected a number, found {UserText.Quote(word)}");

    private InputException Error(string cause) => new(path, $"line {line}", cause);
}
