namespace MsTools;

/// <summary>A step that follows the feature table. It picks columns by name, and changes each row's values.</summary>
internal interface ITableStep : IStep
{
    /// <summary>The columns that it takes and gives. Null if it treats each value alone, in any columns.</summary>
    ValueList<FeatureColumn>? Columns { get; }

    /// <summary>Changes the values of one row in place. It may be called from several threads at once.</summary>
    void Apply(Span<double> values);
}

/// <summary>A request that needs the whole table. Fitting it yields the step that each row then goes through.</summary>
internal interface ITableRequest : IStep
{
    /// <summary>False if only the columns decide the fit, so that no row can leak into it.</summary>
    bool LearnsFromRows { get; }

    ITableStep Fit(FeatureTable table, WorkContext work);
}
