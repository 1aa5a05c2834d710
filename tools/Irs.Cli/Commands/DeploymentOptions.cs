using System.CommandLine;
using Irs.Boards;
using Irs.Core;
using Irs.Testbed.Trials;

namespace Irs.Cli.Commands;

/// <summary>The options that say which site and codebook boards are to be given.</summary>
internal sealed class DeploymentOptions
{
    private readonly Option<string> site = Options.File("--site", "The room and its arrays. [default: the paper's hall]");
    private readonly Option<string> codebook = Options.File("--codebook", "The codewords. [default: pseudo-random ones]");
    private readonly Option<int?> seed = Options.Whole("--seed", $"Of the pseudo-random codewords. [default: {Deployment.UsualSeed}]", int.MinValue, int.MaxValue);
    private readonly Option<int?> slots = Options.Whole("--slots", $"How many of them. [default: {Deployment.UsualSlots}; twice that with a panel]", Limits.MinSlots, Limits.MaxSlots);

    public IReadOnlyList<Option> All => [site, codebook, seed, slots];

    public bool IsHall(ParseResult parsed) => parsed.GetValue(site) is null;

    public Deployment Read(ParseResult parsed) => parsed.GetValue(codebook) is not null && parsed.GetValue(slots) is not null
        ? throw new InputException("--slots is for pseudo-random codewords; a --codebook has its own number")
        : DeploymentFiles.Read(parsed.GetValue(site), parsed.GetValue(codebook), parsed.GetValue(seed) ?? Deployment.UsualSeed, parsed.GetValue(slots));
}
