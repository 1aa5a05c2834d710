using System.Text.Json;
using Irs.Client;
using Irs.IO;
using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>Writes a surveyed site as an edit of the rough site's own text, so that its comments and all its other keys stay.</summary>
public static class SurveyedSiteFile
{
    public static void Write(string path, string roughPath, SurveyResult survey)
    {
        var editor = new JsonEditor(TextInput.ReadAll(roughPath, JsonFile.MaxMegabytes).ReplaceLineEndings("\n"));
        (string from, string to) = (FolderOf(roughPath), FolderOf(path));
        void Rebase(string place)
        {
            if (from != to && editor.TextAt(place)?.Trim().Replace('\\', '/') is { } file && !Path.IsPathRooted(file) && !file.Contains("://", StringComparison.Ordinal))
            {
                editor.Set(place, JsonSerializer.Serialize(Path.GetRelativePath(to, Path.Combine(from, file)).Replace('\\', '/')));
            }
        }

        void SetTable(string array, string name, ArrayPlan old, ArrayPlan found)
        {
            if (found.Calibration is not { } table || table == old.Calibration)
            {
                Rebase($"{array}/calibration");
                return;
            }

            string file = $"{Path.GetFileNameWithoutExtension(path)}.{name}.calibration.json";
            CalibrationFile.Write(Path.Combine(to, file), table);
            editor.Set($"{array}/calibration", JsonSerializer.Serialize(file));
        }

        foreach ((int link, (AnchorPlan old, AnchorPlan found)) in survey.Rough.Anchors.Zip(survey.Site.Anchors).Index())
        {
            // MATLAB writes a list of one anchor as the anchor alone.
            string anchor = editor.Has("anchors/0") ? $"anchors/{link}" : "anchors";
            foreach ((string key, Vec3? before, Vec3? after) in new[] { ("position", old.Position, found.Position), ("axis", old.Axis, found.Axis), ("up", old.Up, found.Up) })
            {
                if (after is { } vector && after != before)
                {
                    editor.Set($"{anchor}/{key}", Triple(vector, key == "position" ? 4 : 5));
                }
            }

            // An id may hold anything, so a file is named by the anchor's place in the list.
            SetTable(anchor, $"anchor.{link}", old.Array, found.Array);
        }

        SetTable("terminal", "terminal", survey.Rough.Terminal, survey.Site.Terminal);
        Rebase("$schema");
        SafeFile.Write(path, editor.ToString());
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;

    private static string Triple(Vec3 vector, int decimals) =>
        FormattableString.Invariant($"[{Math.Round(vector.X, decimals) + 0.0:0.#####}, {Math.Round(vector.Y, decimals) + 0.0:0.#####}, {Math.Round(vector.Z, decimals) + 0.0:0.#####}]");
}
