namespace NegSymmetry;

/// <summary>The engine's entry points. Each may be called from many threads at once.</summary>
public static class Symmetry
{
    /// <summary>Finds the symmetry group of a picture.</summary>
    /// <exception cref="PictureException">The region asked for is outside the picture, or too small.</exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static SymmetryFinding Find(Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SymmetryOptions();
        options.Validate();
        if (RegionChoice.IsTooSmall(picture))
        {
            var frame = new Disc(new Point((picture.Width - 1) / 2.0, (picture.Height - 1) / 2.0), Math.Min(picture.Width, picture.Height) / 2.0);
            return new SymmetryFinding(Group.None, Group.None, frame) { Warnings = ["The picture is too small to show a symmetry."] };
        }

        return Run<SymmetryOptions, SymmetryFinding>(picture, options, options.Method == SymmetryMethod.Paper ? Finder.ByPaper : Finder.Refined, cancellation);
    }

    private static TResult Run<TOptions, TResult>(Picture picture, TOptions options, Func<GreyPicture, TOptions, TResult> analyse, CancellationToken cancellation)
        where TOptions : RegionOptions
    {
        options.Validate();
        if (RegionChoice.IsTooSmall(picture))
        {
            throw new PictureException(PictureFault.ImageTooSmall, FormattableString.Invariant(
                $"The picture is {picture.Width} x {picture.Height} pixels; at least {2 * Thresholds.LeastRadius} each way are needed."));
        }

        using var scratch = Scratch.Open();
        return analyse(new GreyPicture(picture, cancellation), options);
    }
}
