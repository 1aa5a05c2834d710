using System.Buffers;
using System.Text;
using System.Text.Json;
using Irs.Boards;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Writes fixes as JSON, one line a frame.</summary>
public sealed class FixWriter(string path, SitePlan site) : IDisposable
{
    // The fewest decimals that tell all Q16, and all Q24, values apart.
    private const int Q16Decimals = 5;
    private const int Q24Decimals = 8;

    private readonly GrowingFile file = new(path);

    /// <summary>One frame's line, without its line end.</summary>
    public static string Line(long frame, SitePlan site, FixRecord fix)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("frame", frame);
            json.WriteString("status", Words.Of(fix.Status));
            Write(json, "position", fix.Position, Q16Decimals);
            Write(json, "sigma", fix.Sigma, Q16Decimals);
            Write(json, "axis", fix.Axis, Q24Decimals);
            json.WriteString("best", fix.Best is { } best ? site.Anchors[best].Id : null);
            json.WriteString("reason", FixReasons.Word(fix.Reason));
            Write(json, "chance", fix.Chance, Q16Decimals);
            json.WriteStartArray("links");
            foreach ((AnchorPlan anchor, LinkRecord link) in site.Anchors.Zip(fix.Links))
            {
                Write(json, anchor, link);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    public void Write(long frame, FixRecord fix) => file.Append(Line(frame, site, fix) + "\n");

    public void Dispose() => file.Dispose();

    private static void Write(Utf8JsonWriter json, AnchorPlan anchor, LinkRecord link)
    {
        json.WriteStartObject();
        json.WriteString("anchor", anchor.Id);
        Write(json, "aoa", link.Aoa, Q24Decimals);
        Write(json, "aod", link.Aod, Q24Decimals);
        if (anchor.Array.IsPlanar)
        {
            Write(json, "aod2", link.Aod2, Q24Decimals);
        }

        if (link.Focus is not null)
        {
            Write(json, "focus", link.Focus, Q16Decimals);
        }

        Write(json, "gainDb", link.GainDb, Q16Decimals);
        json.WriteBoolean("blocked", link.Blocked);
        json.WriteBoolean("ambiguous", link.Ambiguous);
        if (!link.Played)
        {
            json.WriteBoolean("played", false);
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string key, double? value, int decimals)
    {
        if (value is { } known)
        {
            json.WriteNumber(key, Math.Round(known, decimals));
        }
        else
        {
            json.WriteNull(key);
        }
    }

    private static void Write(Utf8JsonWriter json, string key, Vec3? vector, int decimals)
    {
        if (vector is not { } known)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartArray(key);
        for (int coordinate = 0; coordinate < 3; coordinate++)
        {
            json.WriteNumberValue(Math.Round(known[coordinate], decimals));
        }

        json.WriteEndArray();
    }
}
