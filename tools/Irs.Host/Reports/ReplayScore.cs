using Irs.Client;
using Irs.IO;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Host.Reports;

/// <summary>Scores a capture's fixes against a truth file, which may count its frames from 1 where the capture counts from 0, or the other way round.</summary>
public sealed class ReplayScore(SitePlan site, TruthFile? truth)
{
    private readonly Pairing byNumber = new(site, truth, 0);
    private Pairing? shifted;

    /// <summary>Adds a frame. Returns its position error in metres, where it has one and the truth's numbering is not in doubt.</summary>
    public double? Add(long frame, FixRecord fix)
    {
        if (byNumber.Score.Frames == 0 && truth?.Frames.Min() is long first && (frame, first) is (0, 1) or (1, 0))
        {
            shifted = new Pairing(site, truth, first - frame);
        }

        shifted?.Add(frame, fix);
        Truth? pose = byNumber.Add(frame, fix);
        return shifted is null ? (fix.Position - pose?.Position)?.Length : null;
    }

    public Score Finish(Action<string> warn)
    {
        long frames = byNumber.Score.Frames;
        if (truth is null)
        {
            return byNumber.Score;
        }

        // Only the last frame tells a different count from a first frame that one file lacks.
        if (shifted?.Paired == frames && frames == truth.Frames.Count())
        {
            long first = truth.Frames.Min();
            warn($"{truth.Name} counts its frames from {first} and the capture from {1 - first}; they are paired in order");
            return shifted.Score;
        }

        if (byNumber.Paired == 0)
        {
            throw new InputException(truth.Name, null, $"has none of the capture's frames; its own run from {truth.Frames.Min()} to {truth.Frames.Max()}");
        }

        if (byNumber.Paired < frames)
        {
            warn($"{truth.Name} lacks {frames - byNumber.Paired:N0} of the capture's {UserText.Count(frames, "frame")}; the error figures leave them out");
        }

        if (shifted is not null)
        {
            warn($"{truth.Name} starts at frame {truth.Frames.Min()} and the capture at {1 - truth.Frames.Min()}; they are paired by number, so check that both count alike");
        }

        return byNumber.Score;
    }

    private sealed class Pairing(SitePlan site, TruthFile? truth, long shift)
    {
        public Score Score { get; } = new(site);

        public long Paired { get; private set; }

        public Truth? Add(long frame, FixRecord fix)
        {
            Truth? pose = truth?.Poses.GetValueOrDefault(frame + shift);
            IReadOnlyList<LinkAngle> angles = truth?.Angles.GetValueOrDefault(frame + shift) ?? [];
            Score.Add(fix, pose);
            foreach (LinkAngle angle in angles)
            {
                Score.AddAngle(fix.Links[angle.Link], angle.Aod, angle.Aod2);
            }

            Paired += pose is not null || angles.Count > 0 ? 1 : 0;
            return pose;
        }
    }
}
