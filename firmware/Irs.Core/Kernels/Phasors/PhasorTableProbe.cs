namespace Irs.Core;

/// <summary>The part of <see cref="PhasorTableFit"/> that says how much a direction explains, for when no slopes are wanted. Names and formats are the same.</summary>
internal static class PhasorTableProbe
{
    private const int Unit = ResponseTable.Unit, ProductShift = PhasorTableFit.ProductShift;
    private const long Lanes = ResponseTable.Lanes;

    public static void Fit(Receiver receiver, Link link, Direction at, Nuisance nuisance, LinkFit fit)
    {
        ResponseTable terminal = receiver.Terminal, anchor = link.Grid!.Rows.Table;
        int[] tKnots = terminal.Knots, sKnots = anchor.Knots;
        int[] reals = receiver.Reals, imaginaries = receiver.Imaginaries, nuisanceReals = nuisance.Reals, nuisanceImaginaries = nuisance.Imaginaries;
        int terminalStride = terminal.Stride, anchorStride = anchor.Stride, slots = receiver.Slots, first = link.Index * receiver.FullSlots;
        bool projects = nuisance.Dimensions != 0;
        receiver.Work.Spent += 480 + (slots * (projects ? 225 : 175));

        long place = (long)((terminal.Columns.Step(at.AoaQ24) >> 8) & 0xFFFFFF) * terminal.Cells, fraction = (place >> 9) & (Unit - 1);
        long t2 = fraction * fraction >> 16, t0 = t2 - fraction + (Unit / 2), t1 = Unit - t0 - t2;
        int t = (int)(place >> 24);
        place = (long)(((anchor.Columns.Step(at.AodQ24) + link.FeedStep) >> 8) & 0xFFFFFF) * anchor.Cells;
        fraction = (place >> 9) & (Unit - 1);
        long s2 = fraction * fraction >> 16, s0 = s2 - fraction + (Unit / 2), s1 = Unit - s0 - s2;
        int s = (int)(place >> 24);

        long spread = ResponseTable.Spread, mm = 0, myRe = 0, myIm = 0, vmRe = 0, vmIm = 0, vyRe = 0, vyIm = 0;
        for (int slot = 0; slot < slots; slot++, t += terminalStride, s += anchorStride)
        {
            long tBoth = ((tKnots[t] * spread & Lanes) * t0) + ((tKnots[t + 1] * spread & Lanes) * t1) + ((tKnots[t + 2] * spread & Lanes) * t2) - ResponseTable.WeightedBias;
            long tRe = (int)tBoth, tIm = tBoth >> 32;
            long sBoth = ((sKnots[s] * spread & Lanes) * s0) + ((sKnots[s + 1] * spread & Lanes) * s1) + ((sKnots[s + 2] * spread & Lanes) * s2) - ResponseTable.WeightedBias;
            long sRe = (int)sBoth, sIm = sBoth >> 32;
            long mRe = ((tRe * sRe) - (tIm * sIm)) >> ProductShift, mIm = ((tRe * sIm) + (tIm * sRe)) >> ProductShift;
            long yRe = reals[first + slot], yIm = imaginaries[first + slot];
            mm += (mRe * mRe) + (mIm * mIm);
            myRe += (mRe * yRe) + (mIm * yIm);
            myIm += (mRe * yIm) - (mIm * yRe);
            if (projects)
            {
                long vRe = nuisanceReals[slot], vIm = nuisanceImaginaries[slot];
                vmRe += (vRe * mRe) + (vIm * mIm);
                vmIm += (vRe * mIm) - (vIm * mRe);
                vyRe += (vRe * yRe) + (vIm * yIm);
                vyIm += (vRe * yIm) - (vIm * yRe);
            }
        }

        int up = receiver.Shifts[link.Index], down = up < 0 ? -up : 0;
        up += down;
        vmRe >>= Vectors.UnitBits;
        vmIm >>= Vectors.UnitBits;
        vyRe >>= Vectors.UnitBits + down - up;
        vyIm >>= Vectors.UnitBits + down - up;
        long energy = receiver.Energies[link.Index], yy = energy - (vyRe * vyRe) - (vyIm * vyIm);
        mm -= (vmRe * vmRe) + (vmIm * vmIm);
        fit.Begin(yy, energy, mm, (2 * (slots - 1)) - nuisance.Dimensions, 1);
        if (mm >= LinkFit.LeastModelEnergy && yy > 0)
        {
            long length = FixedMath.SquareRoot(mm);
            myRe = ((myRe << up >> down) - (vmRe * vyRe) - (vmIm * vyIm)) / length;
            myIm = ((myIm << up >> down) - (vmRe * vyIm) + (vmIm * vyRe)) / length;
            long explained = (myRe * myRe) + (myIm * myIm);
            fit.Explained = explained < yy ? explained : yy;
        }
    }
}
