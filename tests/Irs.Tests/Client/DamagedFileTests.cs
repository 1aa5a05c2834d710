using System.Text;

namespace Irs.Tests.Client;

public class DamagedFileTests
{
    private static readonly byte[][] Splinters =
    [
        [], [0], [0xFF], [0xE2, 0x82], [0xF0, 0x9F, 0x98],
        .. "\"|\"\n|\r|,|;|.|-|[|]|{|}|/*|\\|\\u0000|#|null|[]|{}|1e400|99999999999999999999|😀| ".Split('|').Select(Encoding.UTF8.GetBytes),
    ];

    [Theory]
    [InlineData("site.json")]
    [InlineData("codebook.json")]
    [InlineData("calibration.json")]
    [InlineData("capture.csv")]
    [InlineData("capture-power.csv")]
    [InlineData("truth.csv")]
    [InlineData("truth-angles.csv")]
    [Trait("Speed", "Slow")]
    public void Random_damage_is_read_or_refused_and_never_crashes_a_reader(string name)
    {
        using var folder = new TempFolder();
        folder.Write("calibration.json", Sample.Text("calibration.json"));
        Func<string, object> read = Sample.ReaderOf(name);
        byte[] clean = File.ReadAllBytes(Sample.Path(name));
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] bytes = clean;
            for (int cuts = random.Next(1, 4); cuts > 0; cuts--)
            {
                int at = random.Next(bytes.Length);
                bytes = [.. bytes[..at], .. Splinters[random.Next(Splinters.Length)], .. bytes.Skip(at + random.Next(4))];
            }

            if (Record.Exception(() => read(folder.Write(name, bytes))) is { } error)
            {
                Assert.True(error is InputException && error.Message.StartsWith(folder.Path, StringComparison.Ordinal), $"{error} from {Encoding.UTF8.GetString(bytes)}");
                refused++;
            }
        }

        Assert.InRange(refused, 1, 299);
    }
}
