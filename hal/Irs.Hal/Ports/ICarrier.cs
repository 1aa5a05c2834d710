namespace Irs.Hal;

/// <summary>Takes a cell's messages to all its other boards. A message may be lost, doubled or overtaken, and anyone may have sent it.</summary>
public interface ICarrier
{
    /// <summary>Takes one message, or as much of it as fits, and returns its length: 0 if none has arrived. It never waits.</summary>
    int Receive(byte[] buffer);

    /// <summary>Sends a message, or loses it. An answer is for the sender of the message last received, and may take a quicker way to it as well.</summary>
    void Send(byte[] bytes, int count, bool isAnswer);

    void Close();
}
