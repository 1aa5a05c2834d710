using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Sim;

namespace Irs.Testbed.Virtual;

/// <summary>A board in this process. It has answered by the time that <see cref="Send"/> returns, so there is nothing to wait for.</summary>
public sealed class VirtualTransport(VirtualBoard board) : ITransport
{
    public static BoardClient ClientOf(VirtualBoard board, string name) => new(name, new Port("virtual board", () => new VirtualTransport(board)));

    public void Send(ReadOnlySpan<byte> bytes) => board.Send(bytes);

    public int Receive(Span<byte> buffer, TimeSpan wait) => board.Receive(buffer);

    public void Dispose()
    {
    }
}
