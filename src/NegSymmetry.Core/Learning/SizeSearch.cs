namespace NegSymmetry.Learning;

/// <summary>Finds the least size of a flaw that is caught in every trial, by bisection of a geometric series of sizes.</summary>
internal sealed class SizeSearch(double least, double largest)
{
    /// <summary>Each size is larger than the last by this factor.</summary>
    private const double Ratio = 1.15;

    private readonly int _steps = 1 + (int)(Math.Log(largest / least) / Math.Log(Ratio));
    private int _caught;

    /// <summary>Whether a trial has missed every size.</summary>
    public bool IsExhausted => _caught >= _steps;

    /// <summary>The least size that every trial so far has caught. It is infinite if there is none.</summary>
    public double Size => IsExhausted ? double.PositiveInfinity : SizeAt(_caught);

    /// <summary>Adds a trial. It searches upward from the result so far, which most later trials only confirm.</summary>
    public void Try(Func<double, bool> isCaught)
    {
        if (IsExhausted || (_caught > 0 && isCaught(Size)))
        {
            return;
        }

        int end = _steps;
        while (_caught < end)
        {
            int middle = (_caught + end) / 2;
            (_caught, end) = isCaught(SizeAt(middle)) ? (_caught, middle) : (middle + 1, end);
        }
    }

    private double SizeAt(int step) => least * Math.Pow(Ratio, step);
}
