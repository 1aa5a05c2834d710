using Irs.Core;

namespace Irs.Tests.Firmware.Lane;

/// <summary>Portable: runs on the host and on the interpreter. Each line holds every number of one fix.</summary>
internal static class FramesScript
{
    public static string[] Run(Site site, Codebook codebook, Frame[] frames, Method method, SampleKind kind, bool tracking, int workLimit)
    {
        var estimator = new Estimator(site, codebook, method, kind) { Tracking = tracking, WorkLimit = workLimit };
        string[] lines = new string[frames.Length];
        for (int index = 0; index < frames.Length; index++)
        {
            lines[index] = Describe(estimator.Estimate(frames[index]));
        }

        return lines;
    }

    private static string Describe(Fix fix)
    {
        string text = "status " + (int)fix.Status + " sigma " + fix.SigmaQ16 + " best " + fix.Best + " reason " + (int)fix.Reason + " chance " + fix.ChanceQ16 + " next " + fix.NextLinks;
        for (int coordinate = 0; coordinate < 3; coordinate++)
        {
            text += ", " + fix.PositionQ16(coordinate) + " " + fix.AxisQ24(coordinate);
        }

        for (int link = 0; link < fix.Links; link++)
        {
            text += (fix.IsBlocked(link) ? ", blocked " : ", open ") + fix.AoaQ24(link) + " " + fix.AodQ24(link) + " " + fix.Aod2Q24(link) + " " + fix.FocusQ16(link) + " " + fix.GainDbQ16(link);
        }

        return text;
    }
}
