namespace Irs.IO;

/// <summary>A file that grows by whole records, each in one write, so that a kill or a full disk leaves the finished ones readable.</summary>
public sealed class GrowingFile(Stream stream, string name) : IDisposable
{
    public GrowingFile(string path)
        : this(SafeFile.Create(path), path)
    {
    }

    public void Append(string record)
    {
        long whole = stream.CanSeek ? stream.Position : 0;
        try
        {
            SafeFile.Writing(name, () => stream.Write(SafeFile.Utf8.GetBytes(record)));
        }
        catch (IOException)
        {
            if (stream.CanSeek && stream.Length > whole)
            {
                stream.SetLength(whole);
            }

            throw;
        }
    }

    public void Dispose() => stream.Dispose();
}
