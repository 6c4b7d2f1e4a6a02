namespace NegSymmetry.Inspection;

/// <summary>What is known of the cells of a repeating part.</summary>
/// <param name="Group">The name of its plane group.</param>
/// <param name="Count">How many hold the motif.</param>
/// <param name="IsFinite">Whether it ends within the frame. Each cell is then one element.</param>
/// <param name="SiteOf">The cell at a point of the image.</param>
internal sealed record CellNumbering(string Group, int Count, bool IsFinite, Func<Point, (int Row, int Column)>? SiteOf)
{
    /// <summary>
    /// Defects with their rows and columns. Those of one element are joined, as the two ends of a short pin are.
    /// </summary>
    public List<Defect> Numbered(List<Defect> defects)
    {
        Defect WithSite(Defect defect)
        {
            var middle = new Point(defect.X + ((defect.Width - 1) / 2.0), defect.Y + ((defect.Height - 1) / 2.0));
            (int row, int column) = SiteOf!(middle);
            return defect with { Row = row, Column = column };
        }

        static Defect Union(Defect worse, Defect other)
        {
            (int left, int top) = (Math.Min(worse.X, other.X), Math.Min(worse.Y, other.Y));
            int right = Math.Max(worse.X + worse.Width, other.X + other.Width);
            int bottom = Math.Max(worse.Y + worse.Height, other.Y + other.Height);
            return worse with { X = left, Y = top, Width = right - left, Height = bottom - top };
        }

        IEnumerable<Defect> numbered = defects.Select(WithSite);
        return [.. IsFinite ? numbered.GroupBy(each => (each.Row, each.Column), (_, same) => same.Aggregate(Union)) : numbered];
    }
}
