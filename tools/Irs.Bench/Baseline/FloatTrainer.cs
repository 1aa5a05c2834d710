using Irs.Core;

namespace Irs.Bench.Baseline;

/// <summary>The paper's Stage II for one pair of arrays: a 64 × 64 grid, its five best peaks, and up to eight Gauss-Newton steps from each.</summary>
internal sealed class FloatTrainer
{
    private const int Points = FloatArray.GridPoints;
    private const int Peaks = 5;
    private const int Steps = 8;
    private const float Cell = 1f / Points;
    private const float Settled = 1e-5f;

    private readonly FloatArray terminal;
    private readonly FloatArray anchor;
    private readonly float[] inverseEnergies = new float[Points * Points];
    private readonly float[] objective = new float[Points * Points];
    private readonly int[] peaks = new int[Peaks];
    private readonly float[] yr, yi, tr, ti, dtr, dti, ar, ai, dar, dai;
    private float terminalMove;
    private float anchorMove;

    public FloatTrainer(FloatArray terminal, FloatArray anchor, int slots)
    {
        this.terminal = terminal;
        this.anchor = anchor;
        yr = new float[slots];
        yi = new float[slots];
        tr = new float[slots];
        ti = new float[slots];
        dtr = new float[slots];
        dti = new float[slots];
        ar = new float[slots];
        ai = new float[slots];
        dar = new float[slots];
        dai = new float[slots];
        for (int cell = 0; cell < inverseEnergies.Length; cell++)
        {
            float[] a = terminal.GridReals[cell / Points], b = terminal.GridImaginaries[cell / Points];
            float[] c = anchor.GridReals[cell % Points], d = anchor.GridImaginaries[cell % Points];
            float energy = 1e-9f;
            for (int slot = 0; slot < slots; slot++)
            {
                energy += ((a[slot] * a[slot]) + (b[slot] * b[slot])) * ((c[slot] * c[slot]) + (d[slot] * d[slot]));
            }

            inverseEnergies[cell] = 1 / energy;
        }
    }

    public float TerminalStep { get; private set; }

    public float AnchorStep { get; private set; }

    /// <summary>The squared size of the link's gain at the steps that were last tried.</summary>
    public float GainPower { get; private set; }

    /// <summary>Takes a link's samples, and returns their energy.</summary>
    public float Load(Frame frame, int link)
    {
        float energy = 0;
        for (int slot = 0; slot < yr.Length; slot++)
        {
            yr[slot] = frame.I(link, slot);
            yi[slot] = frame.Q(link, slot);
            energy += (yr[slot] * yr[slot]) + (yi[slot] * yi[slot]);
        }

        return energy;
    }

    /// <summary>Finds the most likely steps, and returns the energy that they explain.</summary>
    public float Train()
    {
        Search();
        float best = 0;
        int count = FindPeaks();
        for (int peak = 0; peak < count; peak++)
        {
            float terminalStep = peaks[peak] / Points * Cell, anchorStep = peaks[peak] % Points * Cell;
            float explained = Try(terminalStep, anchorStep);
            for (int step = 0; step < Steps && (terminalMove * terminalMove) + (anchorMove * anchorMove) > Settled * Settled; step++)
            {
                terminalStep += FloatMath.Clamp(terminalMove, -Cell, Cell);
                anchorStep += FloatMath.Clamp(anchorMove, -Cell, Cell);
                explained = Try(terminalStep, anchorStep);
            }

            if (explained > best)
            {
                best = explained;
                TerminalStep = terminalStep;
                AnchorStep = anchorStep;
            }
        }

        return best;
    }

    /// <summary>Returns the energy that two steps explain, and works out the Gauss-Newton move from them.</summary>
    public float Try(float terminalStep, float anchorStep)
    {
        terminal.Respond(terminalStep, tr, ti, dtr, dti);
        anchor.Respond(anchorStep, ar, ai, dar, dai);

        // Inner products among the samples y, the signature s, and its derivatives u and v.
        float ss = 1e-9f, uu = 0, vv = 0, uv = 0, syr = 0, syi = 0, uyr = 0, uyi = 0, vyr = 0, vyi = 0, usr = 0, usi = 0, vsr = 0, vsi = 0;
        for (int slot = 0; slot < yr.Length; slot++)
        {
            float sr = (tr[slot] * ar[slot]) - (ti[slot] * ai[slot]), si = (tr[slot] * ai[slot]) + (ti[slot] * ar[slot]);
            float ur = (dtr[slot] * ar[slot]) - (dti[slot] * ai[slot]), ui = (dtr[slot] * ai[slot]) + (dti[slot] * ar[slot]);
            float vr = (tr[slot] * dar[slot]) - (ti[slot] * dai[slot]), vi = (tr[slot] * dai[slot]) + (ti[slot] * dar[slot]);
            float real = yr[slot], imaginary = yi[slot];
            ss += (sr * sr) + (si * si);
            uu += (ur * ur) + (ui * ui);
            vv += (vr * vr) + (vi * vi);
            uv += (ur * vr) + (ui * vi);
            syr += (sr * real) + (si * imaginary);
            syi += (sr * imaginary) - (si * real);
            uyr += (ur * real) + (ui * imaginary);
            uyi += (ur * imaginary) - (ui * real);
            vyr += (vr * real) + (vi * imaginary);
            vyi += (vr * imaginary) - (vi * real);
            usr += (ur * sr) + (ui * si);
            usi += (ur * si) - (ui * sr);
            vsr += (vr * sr) + (vi * si);
            vsi += (vr * si) - (vi * sr);
        }

        float gr = syr / ss, gi = syi / ss;
        GainPower = (gr * gr) + (gi * gi) + 1e-9f;
        float byU = (((uyr * gr) + (uyi * gi)) / GainPower) - usr, byV = (((vyr * gr) + (vyi * gi)) / GainPower) - vsr;
        uu += 1e-3f - (((usr * usr) + (usi * usi)) / ss);
        vv += 1e-3f - (((vsr * vsr) + (vsi * vsi)) / ss);
        uv -= ((usr * vsr) + (usi * vsi)) / ss;
        float determinant = (uu * vv) - (uv * uv);
        terminalMove = ((vv * byU) - (uv * byV)) / determinant;
        anchorMove = ((uu * byV) - (uv * byU)) / determinant;
        return GainPower * ss;
    }

    // The terminal's response is taken out once a row, which leaves one complex product for each cell and slot.
    private void Search()
    {
        float[] zr = tr, zi = ti;
        int slots = zr.Length;
        for (int row = 0; row < Points; row++)
        {
            float[] reals = terminal.GridReals[row], imaginaries = terminal.GridImaginaries[row];
            for (int slot = 0; slot < slots; slot++)
            {
                zr[slot] = (reals[slot] * yr[slot]) + (imaginaries[slot] * yi[slot]);
                zi[slot] = (reals[slot] * yi[slot]) - (imaginaries[slot] * yr[slot]);
            }

            float[][] gridReals = anchor.GridReals, gridImaginaries = anchor.GridImaginaries;
            for (int column = 0, cell = row * Points; column < Points; column++, cell++)
            {
                reals = gridReals[column];
                imaginaries = gridImaginaries[column];
                float real = 0, imaginary = 0;
                for (int slot = 0; slot < slots; slot++)
                {
                    real += (reals[slot] * zr[slot]) + (imaginaries[slot] * zi[slot]);
                    imaginary += (reals[slot] * zi[slot]) - (imaginaries[slot] * zr[slot]);
                }

                objective[cell] = ((real * real) + (imaginary * imaginary)) * inverseEnergies[cell];
            }
        }
    }

    private int FindPeaks()
    {
        const int last = Points - 1, lastCell = (Points * Points) - 1;
        float[] heights = objective;
        int count = 0;
        float lowest = 0;
        for (int cell = 0; cell <= lastCell; cell++)
        {
            float height = heights[cell];
            if (height > lowest && height >= heights[(cell + Points) & lastCell] && height >= heights[(cell - Points) & lastCell]
                && height >= heights[(cell & ~last) | ((cell + 1) & last)] && height >= heights[(cell & ~last) | ((cell - 1) & last)])
            {
                int place = count < Peaks ? count++ : Peaks - 1;
                for (; place > 0 && heights[peaks[place - 1]] < height; place--)
                {
                    peaks[place] = peaks[place - 1];
                }

                peaks[place] = cell;
                lowest = count < Peaks ? 0 : heights[peaks[Peaks - 1]];
            }
        }

        return count;
    }
}
