namespace Irs.Core;

/// <summary>
/// The tuned kernel for linear arrays in the far field, without phase. It compares a link's amplitudes y with the model
/// m = |R_terminal · R_anchor|, and with the model's derivatives a (by <c>aoa</c>) and d (by <c>aod</c>).
/// </summary>
/// <remarks>
/// It is one flat loop over locals, because the interpreter charges for every load. A name such as <c>my</c> is Σ m·y, and
/// c and v are the two nuisances. The model has an RMS of 2^16 and stays under 2^23, and a sample under 2^30, so no sum passes 2^62.
/// </remarks>
internal sealed class AmplitudeTableFit : LinkFitter
{
    private const int Unit = ResponseTable.Unit;
    private const long Lanes = ResponseTable.Lanes;
    private const int NuisanceShift = Vectors.UnitBits;

    public AmplitudeTableFit(Receiver receiver)
        : base(receiver)
    {
    }

    public override void Fit(Link link, Direction at, Nuisance nuisance, bool slopes, LinkFit fit)
    {
        Receiver receiver = Receiver;
        ResponseTable terminal = receiver.Terminal, anchor = link.Grid!.Rows.Table;
        int[] terminalKnots = terminal.Knots, anchorKnots = anchor.Knots, amplitudes = receiver.Reals, leaks = nuisance.Imaginaries;
        int terminalStride = terminal.Stride, anchorStride = anchor.Stride, slots = receiver.Slots, first = link.Index * receiver.FullSlots;
        receiver.Work.Spent += slopes ? 720 + (slots * 420) : 520 + (slots * 255);

        // Spline weights for the three knots about each angle: t0..t2 and s0..s2 for the value, dt and ds for the slope.
        long place = (long)((terminal.Columns.Step(at.AoaQ24) >> 8) & 0xFFFFFF) * terminal.Cells;
        int t = (int)(place >> 24);
        long dt2 = (place >> 9) & (Unit - 1), dt0 = dt2 - Unit, dt1 = -dt0 - dt2;
        long t2 = dt2 * dt2 >> 16, t0 = t2 - dt2 + (Unit / 2), t1 = Unit - t0 - t2;
        place = (long)(((anchor.Columns.Step(at.AodQ24) + link.FeedStep) >> 8) & 0xFFFFFF) * anchor.Cells;
        int s = (int)(place >> 24);
        long ds2 = (place >> 9) & (Unit - 1), ds0 = ds2 - Unit, ds1 = -ds0 - ds2;
        long s2 = ds2 * ds2 >> 16, s0 = s2 - ds2 + (Unit / 2), s1 = Unit - s0 - s2;

        long spread = ResponseTable.Spread, mm = 0, my = 0, cm = 0, cy = 0, vm = 0, vy = 0;
        long aa = 0, ad = 0, dd = 0, ay = 0, dy = 0, ma = 0, md = 0, ca = 0, cd = 0, va = 0, vd = 0;
        for (int slot = 0; slot < slots; slot++, t += terminalStride, s += anchorStride)
        {
            long tk0 = terminalKnots[t] * spread & Lanes, tk1 = terminalKnots[t + 1] * spread & Lanes, tk2 = terminalKnots[t + 2] * spread & Lanes;
            long sk0 = anchorKnots[s] * spread & Lanes, sk1 = anchorKnots[s + 1] * spread & Lanes, sk2 = anchorKnots[s + 2] * spread & Lanes;
            long packed = (tk0 * t0) + (tk1 * t1) + (tk2 * t2) - ResponseTable.WeightedBias;
            long tRe = (int)packed >> 12, tIm = packed >> 44;
            packed = (sk0 * s0) + (sk1 * s1) + (sk2 * s2) - ResponseTable.WeightedBias;
            long sRe = (int)packed >> 12, sIm = packed >> 44;
            long m = FixedMath.Magnitude(((tRe * sRe) - (tIm * sIm)) >> 10, ((tRe * sIm) + (tIm * sRe)) >> 10), y = amplitudes[first + slot], v = leaks[slot];
            mm += m * m;
            my += m * y;
            cm += m;
            cy += y;
            vm += v * m;
            vy += v * y;
            if (!slopes)
            {
                continue;
            }

            // The slope of a size |r| is |r| times the real part of r'/r.
            packed = (tk0 * dt0) + (tk1 * dt1) + (tk2 * dt2);
            long a = ((((int)packed * tRe) + ((packed >> 32) * tIm)) >> 12) * m / ((tRe * tRe) + (tIm * tIm) + 1);
            packed = (sk0 * ds0) + (sk1 * ds1) + (sk2 * ds2);
            long d = ((((int)packed * sRe) + ((packed >> 32) * sIm)) >> 12) * m / ((sRe * sRe) + (sIm * sIm) + 1);
            aa += a * a;
            ad += a * d;
            dd += d * d;
            ay += a * y;
            dy += d * y;
            ma += m * a;
            md += m * d;
            ca += a;
            cd += d;
            va += v * a;
            vd += v * d;
        }

        long constant = nuisance.Reals[0];
        cm = cm * constant >> NuisanceShift;
        cy = receiver.InUnits(link, cy) * constant >> NuisanceShift;
        vm >>= NuisanceShift;
        vy = receiver.InUnits(link, vy) >> NuisanceShift;
        long yy = receiver.Energies[link.Index] - (cy * cy) - (vy * vy);
        mm -= (cm * cm) + (vm * vm);
        my = receiver.InUnits(link, my) - (cm * cy) - (vm * vy);
        fit.Begin(yy, receiver.Energies[link.Index], mm, slots - 1 - nuisance.Dimensions, 0);
        if (mm < LinkFit.LeastModelEnergy || my < 0 || yy <= 0)
        {
            return;
        }

        // From here on, everything is measured along the model's own direction, and then across it.
        long length = FixedMath.SquareRoot(mm);
        my /= length;
        fit.Explained = my * my < yy ? my * my : yy;
        if (!slopes)
        {
            return;
        }

        ca = ca * constant >> NuisanceShift;
        cd = cd * constant >> NuisanceShift;
        va >>= NuisanceShift;
        vd >>= NuisanceShift;
        ma = (ma - (cm * ca) - (vm * va)) / length;
        md = (md - (cm * cd) - (vm * vd)) / length;
        long scale = (length * my >> 16) + 1;
        mm >>= 16;
        fit.SlopeAoa = (int)FixedMath.Limit((receiver.InUnits(link, ay) - (ca * cy) - (va * vy) - (ma * my)) / scale, LinkFit.SteepestSlope);
        fit.SlopeAod = (int)FixedMath.Limit((receiver.InUnits(link, dy) - (cd * cy) - (vd * vy) - (md * my)) / scale, LinkFit.SteepestSlope);
        fit.CurvatureAoa = (int)FixedMath.Limit((aa - (ca * ca) - (va * va) - (ma * ma)) / mm, LinkFit.SteepestCurvature);
        fit.CrossAoaAod = (int)FixedMath.Limit((ad - (ca * cd) - (va * vd) - (ma * md)) / mm, LinkFit.SteepestCurvature);
        fit.CurvatureAod = (int)FixedMath.Limit((dd - (cd * cd) - (vd * vd) - (md * md)) / mm, LinkFit.SteepestCurvature);
    }
}
