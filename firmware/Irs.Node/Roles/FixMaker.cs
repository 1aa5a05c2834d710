using System;
using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>A terminal's samples as they come in, and the fix made from them. A link counts only once all its slots are there.</summary>
internal sealed class FixMaker
{
    private readonly Method method;
    private readonly SampleKind kind;
    private readonly int workLimit;
    private readonly int[] filled;
    private readonly int[] exponents;
    private Estimator? estimator;
    private int playedLinks;
    private bool dropped;
    private Fix? fix;

    public FixMaker(Site site, Codebook codebook, Method method, SampleKind kind, bool tracking, int workLimit = 0)
    {
        this.method = method;
        this.kind = kind;
        this.workLimit = workLimit;
        Tracking = tracking;
        Site = site;
        Codebook = codebook;
        Frame = new Frame(site.Links, codebook.Slots);
        ValuesPerSample = kind == SampleKind.Coherent ? 2 : 1;
        filled = new int[site.Links];
        exponents = new int[site.Links];
        Values = new int[ValuesPerSample * codebook.Slots is < Wire.MaxLine / 2 and int values ? values : Wire.MaxLine / 2];
        Clear();
    }

    public Site Site { get; }

    public Codebook Codebook { get; }

    public Frame Frame { get; }

    public int ValuesPerSample { get; }

    /// <summary>Room for the values of one command, until all have been read.</summary>
    public int[] Values { get; }

    /// <summary>The slots that this frame plays of each of its links.</summary>
    public int Slots { get; private set; }

    public bool Tracking { get; set; }

    public int BytesOwed => estimator == null ? Estimator.BytesNeeded(Site, Codebook, method, kind) : 0;

    /// <summary>The fix for the samples now held. An earlier one is never passed off as it.</summary>
    public Fix Fix => fix ?? throw new CommandException(ErrorCode.Execution, "this frame has not been estimated");

    public bool HasFix => fix != null;

    public static int BytesNeeded(Site site, Codebook codebook, Method method, SampleKind kind) =>
        Estimator.BytesNeeded(site, codebook, method, kind) + (site.Links * ((8 * codebook.Slots) + 16));

    public void Build() => estimator ??= new Estimator(Site, Codebook, method, kind) { WorkLimit = workLimit };

    public bool IsHeard(int link) => filled[link] == Slots;

    public int Exponent(int link) => exponents[link];

    public void Clear() => Clear(-1, Frame.Slots);

    /// <summary>Starts a frame that plays the first <paramref name="slots"/> slots of some <paramref name="links"/>, a bit each.</summary>
    public void Clear(int links, int slots)
    {
        playedLinks = links;
        Slots = slots;
        Array.Clear(filled, 0, filled.Length);
        dropped = false;
        fix = null;
    }

    public void DropLink(int link)
    {
        filled[link] = 0;
        fix = null;
    }

    public void DropFrame()
    {
        Clear(playedLinks, Slots);
        dropped = true;
    }

    public void ForgetPose() => estimator?.Reset();

    /// <summary>Stores a run of a link's samples, which starts at slot 0 or goes on from the last run.</summary>
    public void Store(int link, int exponent, int firstSlot, int[] values, int samples)
    {
        if (((playedLinks >> link) & 1) == 0)
        {
            throw new CommandException(ErrorCode.Execution, "this short frame leaves the link out");
        }

        if (firstSlot != 0 && (firstSlot != filled[link] || exponent != exponents[link]))
        {
            throw new CommandException(ErrorCode.Execution, "a link's samples come in order from slot 0, with one exponent");
        }

        for (int index = 0; index < samples; index++)
        {
            int at = index * ValuesPerSample;
            Frame.Set(link, firstSlot + index, values[at], ValuesPerSample == 2 ? values[at + 1] : 0);
        }

        exponents[link] = exponent;
        filled[link] = firstSlot + samples;
        fix = null;
    }

    /// <summary>Stores the sample that a receiver has just taken.</summary>
    public void Record(int link, int slot, IReceiver receiver)
    {
        Frame.Set(link, slot, receiver.I, receiver.Q);
        filled[link] = slot + 1;
        if (IsHeard(link))
        {
            exponents[link] = receiver.Exponent + Normalise(link);
        }
    }

    public Fix Estimate()
    {
        if (dropped)
        {
            throw new CommandException(ErrorCode.MissedStep, "the frame was dropped");
        }

        Build();
        estimator!.Tracking = Tracking;
        Frame.Clear();
        Frame.Shorten(playedLinks, Slots);
        for (int link = 0; link < filled.Length; link++)
        {
            if (IsHeard(link))
            {
                Frame.Complete(link, exponents[link]);
            }
        }

        return fix = estimator.Estimate(Frame);
    }

    /// <summary>Scales a link's samples so that the largest has <see cref="Frame.MantissaBits"/>, and returns the shift.</summary>
    private int Normalise(int link)
    {
        int sizes = 0;
        for (int slot = 0; slot < Slots; slot++)
        {
            int i = Frame.I(link, slot);
            int q = Frame.Q(link, slot);
            sizes |= (i < 0 ? -i : i) | (q < 0 ? -q : q);
        }

        int shift = FixedMath.BitLength(sizes) - Frame.MantissaBits;
        int up = shift < 0 ? 1 << -shift : 1;
        int down = shift > 0 ? 1 << shift : 1;
        for (int slot = 0; slot < Slots; slot++)
        {
            Frame.Set(link, slot, Frame.I(link, slot) * up / down, Frame.Q(link, slot) * up / down);
        }

        return shift;
    }
}
