using System.Numerics;
using Irs.Boards;
using Irs.Core;
using Irs.Sim;
using Irs.Testbed.Virtual;

namespace Irs.Testbed.Trials.Players;

/// <summary>A board in this process. Its weights are what the chip models made of the driver's bits.</summary>
internal sealed class VirtualPlayer : BoardPlayer
{
    private readonly VirtualBoard board;
    private readonly string[] settings;

    private VirtualPlayer(VirtualBoard board, string name, string[] settings)
        : base(VirtualTransport.ClientOf(board, name), fault => throw new FaultException(fault))
    {
        this.board = board;
        this.settings = settings;
    }

    /// <summary>A link of null is a terminal.</summary>
    public static VirtualPlayer For(Deployment deployment, int? link, TrialOptions options)
    {
        ArrayPlan built = (deployment with { Site = options.AsBuilt ?? deployment.Site }).ArrayOf(link);

        // Given no truth, a board's chips would do whatever its settings claim.
        var board = new VirtualBoard(truth: built.Calibration ?? new Calibration([], [], [], [], []));
        if (options.WrapSpi is { } wrap)
        {
            board.WrapSpi = device => wrap(link, device);
        }

        return new VirtualPlayer(board, deployment.NameOf(link), [.. VirtualWiring.Of(deployment, link, options.SurfacesStayOn), .. options.SettingsOf(deployment, link)]);
    }

    public override Complex[]? ReadWeights() => board.Weights;

    protected override void Configure() => BoardSettings.Apply(Client, settings);
}
