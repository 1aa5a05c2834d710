using System;
using Irs.Hal;

namespace Irs.Node;

/// <summary>The board's end of the serial line: plain lines from people, and wrapped ones from programs.</summary>
internal sealed class Conversation
{
    private const int NotOpened = -1;
    private const int LateWindow = 1000;

    private readonly ISerialLine serial;
    private readonly ICrcUnit? crcUnit;
    private readonly CommandRunner commands;
    private readonly Configuration configuration;
    private readonly Status status;
    private readonly CellPart cell;
    private readonly byte[] chunk = new byte[Wire.MaxLine];
    private readonly LineReader line = new();
    private readonly Parameters given;
    private readonly LineWriter answer = new();

    // Kept apart from other answers, for a resend.
    private readonly LineWriter lastReply = new();
    private int lastSequence = NotOpened;
    private int lastCrc;

    private int at;
    private int address;
    private int sequence;

    public Conversation(ISerialLine serial, CommandRunner commands, Configuration configuration, Status status, CellPart cell)
    {
        this.serial = serial;
        crcUnit = configuration.CrcUnit;
        this.commands = commands;
        this.configuration = configuration;
        this.status = status;
        this.cell = cell;
        given = new Parameters(line.Bytes);
    }

    /// <summary>Answers the lines that have arrived.</summary>
    public void Poll()
    {
        int count = serial.Read(chunk);
        for (int next = 0; next < count;)
        {
            next = line.Take(chunk, next, count);
            if (!line.IsComplete)
            {
                return;
            }

            if (line.Bytes[0] == Wire.RequestMark)
            {
                AnswerWrapped();
            }
            else if (line.Bytes[0] == Wire.ReplyMark)
            {
                cell.Bus?.Offer(line.Bytes, line.Count);
            }
            else if (!configuration.IsShared)
            {
                AnswerPlain();
            }
        }
    }

    private void AnswerPlain()
    {
        if (line.Overran)
        {
            status.GarbledLines++;
            status.RefusePlain(new CommandException(ErrorCode.InputOverrun, "a line holds at most 256 bytes"));
            return;
        }

        answer.Clear();
        if (commands.RunPlain(given, line.Count, answer))
        {
            answer.EndLine();
            serial.Write(answer.Bytes, answer.Count);
        }
    }

    private void AnswerWrapped()
    {
        int end = line.Count - Wire.CrcLength;
        at = 1;
        address = ReadNumber(',', end, Wire.MaxAddress);
        if (address > Wire.AnyAddress && address != configuration.Address)
        {
            return;
        }

        sequence = ReadNumber(' ', end, Wire.MaxSequence);
        int crc = sequence < 0 ? 0 : Crc32.Of(crcUnit, line.Bytes, end);
        if (address < 0 || sequence < 0 || line.Overran || line.Bytes[end] != Wire.CrcMark || !AsciiText.IsHexOf(crc, line.Bytes, end + 1))
        {
            status.GarbledLines++;
            return;
        }

        LineWriter reply = lastReply;
        if (sequence == Wire.Opening || (lastSequence != NotOpened && !IsPast()))
        {
            lastSequence = sequence;
            lastCrc = crc;
            CarryOut(end);
        }
        else if (sequence == lastSequence && crc == lastCrc)
        {
            status.Resends++;
        }
        else
        {
            reply = answer;
            Refuse(reply, lastSequence == NotOpened ? ErrorCode.Restarted : ErrorCode.OutOfSequence, "open a conversation with sequence number 0");
        }

        serial.Write(reply.Bytes, reply.Count);
    }

    private bool IsPast() => lastSequence != Wire.Opening && (lastSequence - sequence + Wire.MaxSequence) % Wire.MaxSequence <= LateWindow;

    private void CarryOut(int end)
    {
        try
        {
            Begin(lastReply, ErrorCode.None);
            commands.RunWrapped(given, at, end, lastReply);
            lastReply.Seal(crcUnit);
        }
        catch (Exception failure)
        {
            CommandException refusal = CommandException.From(failure);
            Refuse(lastReply, refusal.Code, refusal.Message);
        }
    }

    private void Refuse(LineWriter reply, ErrorCode code, string cause)
    {
        status.CountRefusal(code);
        Begin(reply, code);
        CommandException.Describe(reply, code, cause);
        reply.Seal(crcUnit);
    }

    private void Begin(LineWriter reply, ErrorCode code)
    {
        reply.Clear();
        reply.Append(Wire.ReplyMark);
        reply.AppendNumber(address);
        reply.Item().AppendNumber(sequence);
        reply.Item().AppendNumber((int)code);
        reply.Separate(' ');
    }

    /// <summary>Reads digits and the mark after them; -1 if they are not there.</summary>
    private int ReadNumber(char mark, int end, int max)
    {
        byte[] bytes = line.Bytes;
        int start = at;
        int number = 0;
        while (at < end && bytes[at] is >= (byte)'0' and <= (byte)'9' && number <= max)
        {
            number = (number * 10) + bytes[at++] - '0';
        }

        return at > start && at < end && bytes[at++] == mark && number <= max ? number : -1;
    }
}
