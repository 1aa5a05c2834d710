using Irs.Node;

namespace Irs.Boards;

/// <summary>The commands that fill, read and enact a board's draft of its settings.</summary>
public static class DraftCommands
{
    private const int MaxLines = 100_000;

    public static void Draft(this BoardClient board, IEnumerable<string> settings)
    {
        foreach (string command in settings.Prepend(CommandName.ClearDraft.With()))
        {
            board.Ask(command);
        }
    }

    public static IReadOnlyList<string> ListDraft(this BoardClient board) =>
        [.. Enumerable.Range(0, MaxLines).Select(line => board.Ask(CommandName.ListDraft, line)).TakeWhile(line => line != Wire.None)];

    public static void RevertDraft(this BoardClient board) => board.AskSlow(CommandName.RevertDraft);

    public static void ApplyDraft(this BoardClient board) => board.AskSlow(CommandName.Apply);

    public static void SaveDraft(this BoardClient board) => board.AskSlow(CommandName.Save);

    public static bool HasChip(this BoardClient board) => board.Ask(Key.Chip.Query()) != Wire.None;

    public static bool HasRole(this BoardClient board) => board.Ask(CommandName.AskRole) != Wire.None;
}
