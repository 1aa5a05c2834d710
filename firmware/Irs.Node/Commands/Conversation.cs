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
    private readonly byte[] bytes;
    private readonly Parameters given;
    private readonly LineWriter answer = new();

    // Kept apart from other answers, for a resend.
    private readonly LineWriter lastReply = new();
    private int lastSequence = NotOpened;
    private int lastCrc;

    private int at;
    private int sequence;

    public Conversation(ISerialLine serial, CommandRunner commands, Configuration configuration, Status status, CellPart cell)
    {
        this.serial = serial;
        crcUnit = configuration.CrcUnit;
        this.commands = commands;
        this.configuration = configuration;
        this.status = status;
        this.cell = cell;
        bytes = line.Bytes;
        given = new Parameters(bytes);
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

            if (bytes[0] == Wire.RequestMark)
            {
                AnswerWrapped();
            }
            else if (bytes[0] == Wire.ReplyMark)
            {
                cell.Bus?.Offer(bytes, line.Count);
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
        int address = end > 0 && bytes[end] == Wire.CrcMark ? ReadNumber(',', Wire.MaxAddress) : -1;
        if (address > Wire.AnyAddress && address != configuration.Address)
        {
            return;
        }

        sequence = address < 0 ? -1 : ReadNumber(' ', Wire.MaxSequence);
        int crc = sequence < 0 ? 0 : Crc32.Of(crcUnit, bytes, end);
        if (sequence < 0 || line.Overran || !AsciiText.IsHexOf(crc, bytes, end + 1))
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
            lastReply.StartReply(bytes, at - 1, ErrorCode.None);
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
        reply.StartReply(bytes, at - 1, code);
        CommandException.Describe(reply, code, cause);
        reply.Seal(crcUnit);
    }

    /// <summary>Reads digits and the mark after them; -1 if they are not there. The CRC's mark ends them at the latest.</summary>
    private int ReadNumber(char mark, int max)
    {
        byte[] text = bytes;
        int index = at;
        int number = 0;
        int digit;
        while ((digit = text[index++] - '0') >= 0 && digit <= 9)
        {
            number = (number * 10) + digit;
        }

        int digits = index - 1 - at;
        at = index;
        return digits > 0 && digits <= Parameters.SafeDigits && digit == mark - '0' && number <= max ? number : -1;
    }
}
