namespace Irs.Hal;

/// <summary>What keeps strangers out of a cell. Interpreted, one hash would take longer than a slot, so it is the platform's.</summary>
public interface ICryptography
{
    /// <summary>The 32 bytes of HMAC-SHA256. They need only last until the next call.</summary>
    byte[] Hmac(byte[] key, byte[] message);

    /// <summary>Fills the array with bytes that nobody can foresee, and that differ after each restart.</summary>
    void FillRandom(byte[] bytes);
}
