namespace System;

internal readonly record struct SpanByte(byte[] Array, int Start, int Length)
{
    public static implicit operator SpanByte(byte[] array) => new(array, 0, array.Length);

    /// <summary>Lets .NET's own CRC-32 stand in for the runtime's, which has its name.</summary>
    public static implicit operator ReadOnlySpan<byte>(SpanByte span) => span.Array.AsSpan(span.Start, span.Length);
}
