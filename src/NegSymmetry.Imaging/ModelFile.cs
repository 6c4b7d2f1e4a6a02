using NegSymmetry.Models;

namespace NegSymmetry.Imaging;

/// <summary>Reads and writes .symmodel files.</summary>
public static class ModelFile
{
    /// <exception cref="PictureException">The file is missing or locked, or the disk failed.</exception>
    /// <exception cref="ModelException">It is damaged, too large, or of a later version.</exception>
    public static SymmetryModel Read(string path)
    {
        using Stream file = ImageReader.Open(path);
        ModelEnvelope.RequireSize(file.Length);
        using MemoryStream content = ImageReader.Buffer(file);
        return SymmetryModel.FromBytes(content.ToArray()).At(Path.GetFullPath(path));
    }

    /// <summary>Writes the file whole or not at all, and returns the model with that file's name.</summary>
    /// <exception cref="IOException">The file exists and may not be replaced, or it could not be written.</exception>
    public static SymmetryModel Write(SymmetryModel model, string path, bool replace = false)
    {
        path = Path.GetFullPath(path);
        WholeFile.Write(path, model.Content, replace);
        return model.At(path);
    }
}
