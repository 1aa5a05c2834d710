namespace Irs.Node;

/// <summary>Changing and reading the draft of the settings, and putting it in force.</summary>
internal sealed class SettingsCommands(Configuration configuration)
{
    /// <summary>Returns false if the command is not one of these.</summary>
    public bool Run(CommandName command, Parameters given, LineWriter answer)
    {
        switch (command)
        {
            case CommandName.Apply:
                configuration.Apply(configuration.Draft);
                return true;
            case CommandName.Save:
                configuration.Save();
                return true;
            case CommandName.ClearDraft:
                configuration.Draft = configuration.Draft.OfTheLine();
                return true;
            case CommandName.RevertDraft:
                configuration.Draft = configuration.Active;
                return true;
            case CommandName.ListDraft:
                List(given, answer);
                return true;
            default:
                return false;
        }
    }

    public void SetOrRead(Key key, Parameters given, LineWriter answer)
    {
        if (given.IsQuery)
        {
            configuration.Draft.Answer(key, given, answer);
            return;
        }

        Settings changed = configuration.Draft.After(key, given);
        if (Keys.Form(key).Piece > 0 && changed.Size(key) > configuration.Draft.Size(key))
        {
            configuration.RequireMemory("a longer table", 0);
        }

        configuration.Draft = changed;
    }

    private void List(Parameters given, LineWriter answer)
    {
        if (!configuration.Draft.WithoutSecrets().WriteLine(given.NextInt(0, int.MaxValue), answer))
        {
            answer.Append(Wire.None);
        }
    }
}
