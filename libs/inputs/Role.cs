namespace Twin.Inputs;

/// <summary>What a file is read as.</summary>
internal enum Role
{
    Prices,
    Load,
    Irradiance,
    Temperature,
    Trips,
    Reserves,
}
