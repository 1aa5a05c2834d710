namespace Irs.Core;

/// <summary>
/// A fit that knows where a link's echoes come from, though not their phases. Each echo makes the noise stronger along its own
/// response, so samples and model are shrunk along that response until the noise is white again.
/// </summary>
internal abstract class EchoFit : PhasorVectorFit
{
    /// <summary>One from each face of the room, by way of the anchor and straight from the base station.</summary>
    public const int MostEchoes = 12;

    private readonly int[][] echoes = new int[MostEchoes][];
    private readonly int[] levels = new int[MostEchoes];
    private readonly Direction path = new();

    protected EchoFit(Receiver receiver)
        : base(receiver)
    {
        for (int echo = 0; echo < MostEchoes; echo++)
        {
            echoes[echo] = new int[2 * receiver.FullSlots];
        }
    }

    /// <summary>
    /// Traces one of a link's echoes, of which the first half pass through its anchor. Returns its power in an average slot
    /// over that of the white noise, in octaves; or <see cref="LogMath.Never"/> if there is no such echo.
    /// </summary>
    protected abstract int Trace(Link link, int echo, Direction path);

    protected override void Whiten(Link link, Nuisance nuisance, int count)
    {
        int end = 2 * Receiver.Slots, found = 0;
        for (int echo = 0; echo < (link.Background == null ? MostEchoes : MostEchoes / 2); echo++)
        {
            // An echo under the white noise changes too little to be worth its work.
            levels[found] = Trace(link, echo, path);
            if (levels[found] > 0)
            {
                SamplePath(link, path, echo < MostEchoes / 2, echoes[found]);
                TakeOut(link, nuisance, echoes[found++]);
            }
        }

        for (int echo = 0; echo < found; echo++)
        {
            // Along an echo with s times the noise's energy, everything shrinks by √(1 + s).
            int energy = levels[echo] + (2 * FixedMath.Log2(Vectors.Normalise(echoes[echo], 0, end))) - (32 << 16);
            int shareQ16 = Q.One16 - (int)FixedMath.Exp2((16 << 16) - (LogMath.Sum(0, energy) / 2));
            for (int other = echo + 1; other < found + count; other++)
            {
                Vectors.RemoveComplex(echoes[echo], other < found ? echoes[other] : Rows[other - found], 0, end, shareQ16);
            }

            Receiver.Work.Spent += 600 + (32 * end) + ((found + count - echo - 1) * (90 + (57 * end)));
        }
    }
}
