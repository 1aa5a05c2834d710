using System;
using Irs.Hal;

namespace Irs.Node;

/// <summary>
/// Keeps settings as the commands that set them, between a line with the format's version and one with a CRC.
/// The first whole file counts. New settings go to the other file, and the old one is emptied only once they have
/// been read back, so a power cut at any byte leaves the old settings or the new.
/// </summary>
internal sealed class SettingsStore(IStorage storage, ICrcUnit? crcUnit = null)
{
    private const string Title = "IRS-SETTINGS";
    private const string Closing = "END ";
    private const int Version = 1;
    private const int Files = 2;
    private const int NoFile = -1;

    // Flash is slow to open, so it is read and written in blocks of many lines.
    private const int BlockLength = 4 * Wire.MaxLine;

    /// <summary>Whether there are whole settings, or none at all.</summary>
    public bool IsSound => WholeFile() != NoFile || IsEmpty;

    private bool IsEmpty => storage.Read(0, 0, new byte[1]) == 0 && storage.Read(1, 0, new byte[1]) == 0;

    /// <summary>The stored settings, which are empty on a new board. Those of the serial line stand first, and can be read alone.</summary>
    public Settings Load(bool onlyTheLine)
    {
        try
        {
            int file = WholeFile();
            return file != NoFile ? Parse(file, onlyTheLine) : IsEmpty ? new Settings() : throw new CommandException(ErrorCode.SettingsLost, "they are damaged");
        }
        catch (Exception failure)
        {
            throw new CommandException(ErrorCode.SettingsLost, "the stored settings cannot be read: " + failure.Message);
        }
    }

    public void Save(Settings settings)
    {
        try
        {
            int file = WholeFile() == 0 ? 1 : 0;
            Write(file, settings);
            if (!IsWhole(file))
            {
                throw new CommandException(ErrorCode.Storage, "they did not read back");
            }

            storage.Clear(1 - file);
        }
        catch (Exception failure)
        {
            throw new CommandException(ErrorCode.Storage, "the settings were not stored: " + failure.Message);
        }
    }

    private void Write(int file, Settings settings)
    {
        var block = new byte[BlockLength];
        var line = new LineWriter();
        int filled = 0;
        int crc = 0;
        storage.Clear(file);
        bool closed = false;
        for (int number = -1; !closed; number++)
        {
            line.Clear();
            if (number < 0)
            {
                line.Append(Title + " ");
                line.AppendNumber(Version);
            }
            else if (!settings.WriteLine(number, line))
            {
                line.Append(Closing);
                line.AppendHex(crc, 8);
                closed = true;
            }

            crc = Crc32.Of(crcUnit, line.Bytes, line.Count, crc);
            line.EndLine();
            Array.Copy(line.Bytes, 0, block, filled, line.Count);
            filled += line.Count;
            if (closed || filled > BlockLength - Wire.MaxLine)
            {
                storage.Append(file, block, filled);
                filled = 0;
            }
        }
    }

    private int WholeFile()
    {
        for (int file = 0; file < Files; file++)
        {
            if (IsWhole(file))
            {
                return file;
            }
        }

        return NoFile;
    }

    private bool IsWhole(int file)
    {
        var lines = new Lines(storage, file);
        LineReader line = lines.Line;
        int crc = 0;
        while (lines.MoveNext() && !line.Overran)
        {
            if (IsClosing(line))
            {
                return AsciiText.IsHexOf(crc, line.Bytes, Closing.Length);
            }

            crc = Crc32.Of(crcUnit, line.Bytes, line.Count, crc);
        }

        return false;
    }

    private Settings Parse(int file, bool onlyTheLine)
    {
        var lines = new Lines(storage, file);
        var given = new Parameters(lines.Line.Bytes);
        lines.MoveNext();
        given.Open(0, lines.Line.Count);
        if (!given.Spells(Title) || given.NextInt(0, int.MaxValue) != Version)
        {
            throw new CommandException(ErrorCode.SettingsLost, "they are from another version of the firmware");
        }

        var settings = new Settings();
        while (lines.MoveNext() && !IsClosing(lines.Line))
        {
            given.Open(0, lines.Line.Count);
            if (onlyTheLine && Keys.Find(given) > (int)Key.DirectionPin)
            {
                break;
            }

            settings = settings.After(given);
        }

        return settings;
    }

    private static bool IsClosing(LineReader line) => line.Count == Closing.Length + 8 && AsciiText.Spells(Closing, 0, Closing.Length, line.Bytes, 0, Closing.Length);

    private sealed class Lines(IStorage storage, int file)
    {
        private readonly byte[] block = new byte[BlockLength];
        private int offset;
        private int next;
        private int count;

        public LineReader Line { get; } = new();

        public bool MoveNext()
        {
            do
            {
                if (next == count)
                {
                    next = 0;
                    count = storage.Read(file, offset, block);
                    offset += count;
                }

                next = Line.Take(block, next, count);
            }
            while (count > 0 && !Line.IsComplete);
            return Line.IsComplete;
        }
    }
}
