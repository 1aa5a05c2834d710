using System;
using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>
/// The one buffer in which a board reads and writes the cell's messages; <see cref="At"/> has their fields. A message ends in a tag:
/// the first half of the HMAC-SHA256 of all before it, padded with zeros to the buffer's length, since the runtime hashes only whole arrays.
/// </summary>
internal sealed class Message(ICryptography cryptography, string secret)
{
    // The kinds, which also carry the protocol's version. Only an answer comes from a member.
    public const int Call = 0xC1;
    public const int Piece = 0xC2;
    public const int Answer = 0xA1;

    public const int TagLength = 16;
    public const int MaxLength = 144;

    /// <summary>A surface is the member with its link's number. The terminals come after all links.</summary>
    public const int FirstTerminal = Limits.MaxAnchors;

    public const int Members = FirstTerminal + Keys.MaxTerminals;

    private readonly byte[] key = BytesOf(secret);
    private readonly byte[] tag = new byte[TagLength];

    /// <summary>A little longer than any message, so that one that was cut off to fit is known by its length.</summary>
    public byte[] Bytes { get; } = new byte[MaxLength + 4];

    /// <summary>Where the fields end, and the tag starts.</summary>
    public int End => Bytes[At.Length] - TagLength;

    public int Int(int at) => BitConverter.ToInt32(Bytes, at);

    public long Long(int at) => BitConverter.ToInt64(Bytes, at);

    public void Put(int at, int value)
    {
        byte[] bytes = Bytes;
        bytes[at] = (byte)(value & 0xFF);
        bytes[at + 1] = (byte)((value >> 8) & 0xFF);
        bytes[at + 2] = (byte)((value >> 16) & 0xFF);
        bytes[at + 3] = (byte)((value >> 24) & 0xFF);
    }

    public void PutLong(int at, long value)
    {
        Put(at, (int)value);
        Put(at + sizeof(int), (int)(value >> 32));
    }

    /// <summary>A number that nobody can foresee. It overwrites the message.</summary>
    public long Draw()
    {
        cryptography.FillRandom(Bytes);
        return Long(0);
    }

    public void Begin(int kind, int member, int state)
    {
        Array.Clear(Bytes, 0, Bytes.Length);
        Bytes[At.Kind] = (byte)kind;
        Bytes[At.Member] = (byte)member;
        Bytes[At.State] = (byte)state;
    }

    /// <summary>Puts the tag after the fields, and returns the whole length.</summary>
    public int Seal(int end)
    {
        Bytes[At.Length] = (byte)(end + TagLength);
        Array.Copy(cryptography.Hmac(key, Bytes), 0, Bytes, end, TagLength);
        return end + TagLength;
    }

    /// <summary>Whether the <paramref name="count"/> bytes received are a whole message under the cell's key. It leaves zeros in the tag's place.</summary>
    public bool Open(int count)
    {
        int end = count - TagLength;
        if (count != Bytes[At.Length] || count > MaxLength || Bytes[At.Member] >= Members || !Fits(end))
        {
            return false;
        }

        Array.Copy(Bytes, end, tag, 0, TagLength);
        Array.Clear(Bytes, end, Bytes.Length - end);
        byte[] right = cryptography.Hmac(key, Bytes);

        // Every byte is compared, so the time taken says nothing of the right tag.
        int difference = 0;
        for (int index = 0; index < TagLength; index++)
        {
            difference |= tag[index] ^ right[index];
        }

        return difference == 0;
    }

    private static byte[] BytesOf(string text)
    {
        var bytes = new byte[text.Length];
        for (int index = 0; index < bytes.Length; index++)
        {
            bytes[index] = (byte)text[index];
        }

        return bytes;
    }

    private bool Fits(int end)
    {
        int kind = Bytes[At.Kind];
        int state = Bytes[At.State];
        return kind == Answer
            ? state <= (int)MemberState.Located && end == (state == (int)MemberState.Located ? At.FixEnd : At.AnswerEnd)
            : state <= (int)Stage.Collect && (kind == Call ? end == At.CallEnd : kind == Piece && end >= At.Text);
    }
}
