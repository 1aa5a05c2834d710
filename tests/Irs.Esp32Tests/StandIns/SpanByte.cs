namespace System;

internal readonly record struct SpanByte(byte[] Array, int Start, int Length)
{
    public static implicit operator SpanByte(byte[] array) => new(array, 0, array.Length);
}
