using Irs.Hal;

namespace Irs.Lab.Cells;

/// <summary>What stands for the Wi-Fi of a virtual cell.</summary>
internal interface INetwork
{
    /// <summary>Gives a board its place, and returns what opens its carrier, each time it starts.</summary>
    Func<ICarrier> Attach(CellNode node);
}
