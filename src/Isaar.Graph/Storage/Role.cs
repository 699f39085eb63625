namespace Isaar.Graph.Storage;

/// <summary>What a token or a person may do. Each role has the rights of those before it.</summary>
internal enum Role
{
    /// <summary>Sees what the public sees.</summary>
    None,

    /// <summary>Also sees private records and old versions.</summary>
    Reader,

    /// <summary>Also saves drafts.</summary>
    Contributor,

    /// <summary>Also publishes, withdraws, merges, deletes and imports.</summary>
    Editor,

    /// <summary>Also erases, restores and manages access.</summary>
    Admin,
}
