namespace Irs.Core;

/// <summary>
/// The tuned kernel for linear arrays in the far field, with phase. It compares a link's samples y with the model m = R_terminal · R_anchor,
/// and with the model's derivatives a (by <c>aoa</c>) and d (by <c>aod</c>), with the complex gain solved in closed form.
/// </summary>
/// <remarks>
/// It is one flat loop over locals, because the interpreter charges for every load. A name such as <c>myRe</c> is the real
/// part of Σ conj(m)·y, and v is the nuisance. The model has an RMS of 2^16 and stays under 2^23, and a sample under 2^30, so no sum passes 2^62.
/// </remarks>
internal sealed class PhasorTableFit : LinkFitter
{
    /// <summary>Brings the product of two interpolated responses to the model's scale.</summary>
    public const int ProductShift = 34;

    private const int Unit = ResponseTable.Unit;
    private const long Lanes = ResponseTable.Lanes;
    private const int NuisanceShift = Vectors.UnitBits;
    private const long SteepestSlope = LinkFit.SteepestSlope, SteepestCurvature = LinkFit.SteepestCurvature;

    public PhasorTableFit(Receiver receiver)
        : base(receiver)
    {
    }

    public override void Fit(Link link, Direction at, Nuisance nuisance, bool slopes, LinkFit fit)
    {
        Receiver receiver = Receiver;
        if (!slopes)
        {
            PhasorTableProbe.Fit(receiver, link, at, nuisance, fit);
            return;
        }

        ResponseTable terminal = receiver.Terminal, anchor = link.Grid!.Rows.Table;
        int[] terminalKnots = terminal.Knots, anchorKnots = anchor.Knots;
        int[] reals = receiver.Reals, imaginaries = receiver.Imaginaries, nuisanceReals = nuisance.Reals, nuisanceImaginaries = nuisance.Imaginaries;
        int terminalStride = terminal.Stride, anchorStride = anchor.Stride, slots = receiver.Slots, first = link.Index * receiver.FullSlots;
        int aoaStep = terminal.Columns.Step(at.AoaQ24), aodStep = anchor.Columns.Step(at.AodQ24) + link.FeedStep;
        bool projects = nuisance.Dimensions != 0;
        receiver.Work.Spent += 900 + (slots * (projects ? 465 : 380));

        // Spline weights for the three knots about each angle: t0..t2 and s0..s2 for the value, dt and ds for the slope.
        long place = (long)((aoaStep >> 8) & 0xFFFFFF) * terminal.Cells;
        int t = (int)(place >> 24);
        long dt2 = (place >> 9) & (Unit - 1), dt0 = dt2 - Unit, dt1 = -dt0 - dt2;
        long t2 = dt2 * dt2 >> 16, t0 = t2 - dt2 + (Unit / 2), t1 = Unit - t0 - t2;
        place = (long)((aodStep >> 8) & 0xFFFFFF) * anchor.Cells;
        int s = (int)(place >> 24);
        long ds2 = (place >> 9) & (Unit - 1), ds0 = ds2 - Unit, ds1 = -ds0 - ds2;
        long s2 = ds2 * ds2 >> 16, s0 = s2 - ds2 + (Unit / 2), s1 = Unit - s0 - s2;

        long spread = ResponseTable.Spread, mm = 0, myRe = 0, myIm = 0, vmRe = 0, vmIm = 0, vyRe = 0, vyIm = 0;
        long aa = 0, ad = 0, dd = 0, ayRe = 0, ayIm = 0, dyRe = 0, dyIm = 0, maRe = 0, maIm = 0, mdRe = 0, mdIm = 0;
        long vaRe = 0, vaIm = 0, vdRe = 0, vdIm = 0;
        for (int slot = 0; slot < slots; slot++, t += terminalStride, s += anchorStride)
        {
            // A knot holds two parts, so each product interpolates both.
            long tk0 = terminalKnots[t] * spread & Lanes, tk1 = terminalKnots[t + 1] * spread & Lanes, tk2 = terminalKnots[t + 2] * spread & Lanes;
            long sk0 = anchorKnots[s] * spread & Lanes, sk1 = anchorKnots[s + 1] * spread & Lanes, sk2 = anchorKnots[s + 2] * spread & Lanes;
            long packed = (tk0 * t0) + (tk1 * t1) + (tk2 * t2) - ResponseTable.WeightedBias;
            long tRe = (int)packed, tIm = packed >> 32;
            packed = (sk0 * s0) + (sk1 * s1) + (sk2 * s2) - ResponseTable.WeightedBias;
            long sRe = (int)packed, sIm = packed >> 32;
            long mRe = ((tRe * sRe) - (tIm * sIm)) >> ProductShift, mIm = ((tRe * sIm) + (tIm * sRe)) >> ProductShift;
            long yRe = reals[first + slot], yIm = imaginaries[first + slot];

            mm += (mRe * mRe) + (mIm * mIm);
            myRe += (mRe * yRe) + (mIm * yIm);
            myIm += (mRe * yIm) - (mIm * yRe);

            packed = (tk0 * dt0) + (tk1 * dt1) + (tk2 * dt2);
            long slopeRe = (int)packed, slopeIm = packed >> 32;
            long aRe = ((slopeRe * sRe) - (slopeIm * sIm)) >> ProductShift, aIm = ((slopeRe * sIm) + (slopeIm * sRe)) >> ProductShift;
            packed = (sk0 * ds0) + (sk1 * ds1) + (sk2 * ds2);
            slopeRe = (int)packed;
            slopeIm = packed >> 32;
            long dRe = ((slopeRe * tRe) - (slopeIm * tIm)) >> ProductShift, dIm = ((slopeRe * tIm) + (slopeIm * tRe)) >> ProductShift;
            aa += (aRe * aRe) + (aIm * aIm);
            ad += (aRe * dRe) + (aIm * dIm);
            dd += (dRe * dRe) + (dIm * dIm);
            ayRe += (aRe * yRe) + (aIm * yIm);
            ayIm += (aRe * yIm) - (aIm * yRe);
            dyRe += (dRe * yRe) + (dIm * yIm);
            dyIm += (dRe * yIm) - (dIm * yRe);
            maRe += (mRe * aRe) + (mIm * aIm);
            maIm += (mRe * aIm) - (mIm * aRe);
            mdRe += (mRe * dRe) + (mIm * dIm);
            mdIm += (mRe * dIm) - (mIm * dRe);
            if (projects)
            {
                long vRe = nuisanceReals[slot], vIm = nuisanceImaginaries[slot];
                vmRe += (vRe * mRe) + (vIm * mIm);
                vmIm += (vRe * mIm) - (vIm * mRe);
                vyRe += (vRe * yRe) + (vIm * yIm);
                vyIm += (vRe * yIm) - (vIm * yRe);
                vaRe += (vRe * aRe) + (vIm * aIm);
                vaIm += (vRe * aIm) - (vIm * aRe);
                vdRe += (vRe * dRe) + (vIm * dIm);
                vdIm += (vRe * dIm) - (vIm * dRe);
            }
        }

        // The samples come at the frame's own scale, so what holds them is brought to the link's unit.
        int up = receiver.Shifts[link.Index], down = up < 0 ? -up : 0;
        up += down;
        myRe = myRe << up >> down;
        myIm = myIm << up >> down;
        ayRe = ayRe << up >> down;
        ayIm = ayIm << up >> down;
        dyRe = dyRe << up >> down;
        dyIm = dyIm << up >> down;
        long yy = receiver.Energies[link.Index];
        if (projects)
        {
            vmRe >>= NuisanceShift;
            vmIm >>= NuisanceShift;
            vyRe >>= NuisanceShift + down - up;
            vyIm >>= NuisanceShift + down - up;
            vaRe >>= NuisanceShift;
            vaIm >>= NuisanceShift;
            vdRe >>= NuisanceShift;
            vdIm >>= NuisanceShift;
            yy -= (vyRe * vyRe) + (vyIm * vyIm);
            mm -= (vmRe * vmRe) + (vmIm * vmIm);
            aa -= (vaRe * vaRe) + (vaIm * vaIm);
            ad -= (vaRe * vdRe) + (vaIm * vdIm);
            dd -= (vdRe * vdRe) + (vdIm * vdIm);
            myRe -= (vmRe * vyRe) + (vmIm * vyIm);
            ayRe -= (vaRe * vyRe) + (vaIm * vyIm);
            dyRe -= (vdRe * vyRe) + (vdIm * vyIm);
            maRe -= (vmRe * vaRe) + (vmIm * vaIm);
            mdRe -= (vmRe * vdRe) + (vmIm * vdIm);
            myIm -= (vmRe * vyIm) - (vmIm * vyRe);
            ayIm -= (vaRe * vyIm) - (vaIm * vyRe);
            dyIm -= (vdRe * vyIm) - (vdIm * vyRe);
            maIm -= (vmRe * vaIm) - (vmIm * vaRe);
            mdIm -= (vmRe * vdIm) - (vmIm * vdRe);
        }

        fit.Begin(yy, receiver.Energies[link.Index], mm, (2 * (slots - 1)) - nuisance.Dimensions, 1);
        if (mm < LinkFit.LeastModelEnergy || yy <= 0)
        {
            return;
        }

        // From here on, everything is measured along the model's own direction, and then across it.
        long length = FixedMath.SquareRoot(mm);
        myRe /= length;
        myIm /= length;
        long explained = (myRe * myRe) + (myIm * myIm);
        fit.Explained = explained < yy ? explained : yy;
        maRe /= length;
        maIm /= length;
        mdRe /= length;
        mdIm /= length;
        ayRe = (ayRe - (maRe * myRe) - (maIm * myIm)) / length;
        ayIm = (ayIm - (maRe * myIm) + (maIm * myRe)) / length;
        dyRe = (dyRe - (mdRe * myRe) - (mdIm * myIm)) / length;
        dyIm = (dyIm - (mdRe * myIm) + (mdIm * myRe)) / length;
        explained = (explained >> 16) + 1;
        mm >>= 16;
        fit.SlopeAoa = (int)FixedMath.Limit(((myRe * ayRe) + (myIm * ayIm)) / explained, SteepestSlope);
        fit.SlopeAod = (int)FixedMath.Limit(((myRe * dyRe) + (myIm * dyIm)) / explained, SteepestSlope);
        fit.CurvatureAoa = (int)FixedMath.Limit((aa - (maRe * maRe) - (maIm * maIm)) / mm, SteepestCurvature);
        fit.CrossAoaAod = (int)FixedMath.Limit((ad - (maRe * mdRe) - (maIm * mdIm)) / mm, SteepestCurvature);
        fit.CurvatureAod = (int)FixedMath.Limit((dd - (mdRe * mdRe) - (mdIm * mdIm)) / mm, SteepestCurvature);
    }
}
