// The delay profiles of 3GPP: TDL-A to E from TR 38.901 (tables 7.7.2-1 to 5), TDLA30 to TDLC300 from TS 38.101-4
// (annex B.2.1.1), EPA, EVA and ETU from TS 36.101 (annex B.2.1), and NTN-TDL-A to D from TR 38.811 (tables 6.9.2-1 to 4).
// CDL-A to E are from TR 38.901 (tables 7.7.1-1 to 5), and the ionosphere's from ITU-R F.1487 and CCIR 520.

export interface DelayProfile {
  /** Whether the delays count in delay spreads. Otherwise they are nanoseconds. */
  normalised?: true;
  delays: number[];
  powersDb: number[];
  /** A ray at delay 0 on top of the taps: its power, and its Doppler shift over the largest. */
  direct?: [powerDb: number, cosine: number];
  /** Set for a clustered delay line, whose rays have angles of their own. */
  clustered?: true;
  /** For the ionosphere: each tap's Doppler spread, 2σ, in hertz. */
  dopplerSpread?: number;
}

const TAPPED = {
  'TDL-A': {
    normalised: true,
    delays: [
      0, 0.3819, 0.4025, 0.5868, 0.461, 0.5375, 0.6708, 0.575, 0.7618, 1.5375, 1.8978, 2.2242, 2.1718, 2.4942, 2.5119,
      3.0582, 4.081, 4.4579, 4.5695, 4.7966, 5.0066, 5.3043, 9.6586,
    ],
    powersDb: [
      -13.4, 0, -2.2, -4, -6, -8.2, -9.9, -10.5, -7.5, -15.9, -6.6, -16.7, -12.4, -15.2, -10.8, -11.3, -12.7, -16.2,
      -18.3, -18.9, -16.6, -19.9, -29.7,
    ],
  },
  'TDL-B': {
    normalised: true,
    delays: [
      0, 0.1072, 0.2155, 0.2095, 0.287, 0.2986, 0.3752, 0.5055, 0.3681, 0.3697, 0.57, 0.5283, 1.1021, 1.2756, 1.5474,
      1.7842, 2.0169, 2.8294, 3.0219, 3.6187, 4.1067, 4.279, 4.7834,
    ],
    powersDb: [
      0, -2.2, -4, -3.2, -9.8, -1.2, -3.4, -5.2, -7.6, -3, -8.9, -9, -4.8, -5.7, -7.5, -1.9, -7.6, -12.2, -9.8, -11.4,
      -14.9, -9.2, -11.3,
    ],
  },
  'TDL-C': {
    normalised: true,
    delays: [
      0, 0.2099, 0.2219, 0.2329, 0.2176, 0.6366, 0.6448, 0.656, 0.6584, 0.7935, 0.8213, 0.9336, 1.2285, 1.3083, 2.1704,
      2.7105, 4.2589, 4.6003, 5.4902, 5.6077, 6.3065, 6.6374, 7.0427, 8.6523,
    ],
    powersDb: [
      -4.4, -1.2, -3.5, -5.2, -2.5, 0, -2.2, -3.9, -7.4, -7.1, -10.7, -11.1, -5.1, -6.8, -8.7, -13.2, -13.9, -13.9,
      -15.8, -17.1, -16, -15.7, -21.6, -22.8,
    ],
  },
  'TDL-D': {
    normalised: true,
    delays: [0, 0.035, 0.612, 1.363, 1.405, 1.804, 2.596, 1.775, 4.042, 7.937, 9.424, 9.708, 12.525],
    powersDb: [-13.5, -18.8, -21, -22.8, -17.9, -20.1, -21.9, -22.9, -27.8, -23.6, -24.8, -30, -27.7],
    direct: [-0.2, 0.7],
  },
  'TDL-E': {
    normalised: true,
    delays: [0, 0.5133, 0.544, 0.563, 0.544, 0.7112, 1.9092, 1.9293, 1.9589, 2.6426, 3.7136, 5.4524, 12.0034, 20.6519],
    powersDb: [-22.03, -15.8, -18.1, -19.8, -22.9, -22.4, -18.6, -20.8, -22.6, -22.3, -25.6, -20.2, -29.8, -29.2],
    direct: [-0.03, 0.7],
  },
  TDLA30: {
    delays: [0, 10, 15, 20, 25, 50, 65, 75, 105, 135, 150, 290],
    powersDb: [-15.5, 0, -5.1, -5.1, -9.6, -8.2, -13.1, -11.5, -11, -16.2, -16.6, -26.2],
  },
  TDLB100: {
    delays: [0, 10, 20, 30, 35, 45, 55, 120, 170, 245, 330, 480],
    powersDb: [0, -2.2, -0.6, -0.6, -0.3, -1.2, -5.9, -2.2, -0.8, -6.3, -7.5, -7.1],
  },
  TDLC300: {
    delays: [0, 65, 70, 190, 195, 200, 240, 325, 520, 1045, 1510, 2595],
    powersDb: [-6.9, 0, -7.7, -2.5, -2.4, -9.9, -8, -6.6, -7.1, -13, -14.2, -16],
  },
  EPA: {
    delays: [0, 30, 70, 90, 110, 190, 410],
    powersDb: [0, -1, -2, -3, -8, -17.2, -20.8],
  },
  EVA: {
    delays: [0, 30, 150, 310, 370, 710, 1090, 1730, 2510],
    powersDb: [0, -1.5, -1.4, -3.6, -0.6, -9.1, -7, -12, -16.9],
  },
  ETU: {
    delays: [0, 50, 120, 200, 230, 500, 1600, 2300, 5000],
    powersDb: [-1, -1, -1, 0, 0, 0, -3, -5, -7],
  },
  'NTN-TDL-A': {
    normalised: true,
    delays: [0, 1.0811, 2.8416],
    powersDb: [0, -4.675, -6.482],
  },
  'NTN-TDL-B': {
    normalised: true,
    delays: [0, 0.7249, 0.741, 5.7392],
    powersDb: [0, -1.973, -4.332, -11.914],
  },
  'NTN-TDL-C': {
    normalised: true,
    delays: [0, 14.8124],
    powersDb: [-10.618, -23.373],
    direct: [-0.394, 0.7],
  },
  'NTN-TDL-D': {
    normalised: true,
    delays: [0, 0.5596, 7.334],
    powersDb: [-11.991, -9.887, -16.771],
    direct: [-0.284, 0.7],
  },
} satisfies Record<string, DelayProfile>;

/** Each TDL was made from a CDL, and kept its delays and powers. The direct ray's cosine is for a heading of 0. */
const clustered = (tapped: DelayProfile, changes?: Partial<DelayProfile>): DelayProfile => ({
  ...tapped,
  clustered: true,
  ...changes,
});

/** Watterson's two equal paths. */
const ionospheric = (milliseconds: number, dopplerSpread: number): DelayProfile => ({
  delays: [0, milliseconds * 1e6],
  powersDb: [0, 0],
  dopplerSpread,
});

const PROFILES = {
  ...TAPPED,
  'CDL-A': clustered(TAPPED['TDL-A']),
  'CDL-B': clustered(TAPPED['TDL-B']),
  'CDL-C': clustered(TAPPED['TDL-C']),
  'CDL-D': clustered(TAPPED['TDL-D'], { direct: [-0.2, -0.989] }),
  // Its table differs from TDL-E's in the last delay.
  'CDL-E': clustered(TAPPED['TDL-E'], { direct: [-0.03, -0.986], delays: TAPPED['TDL-E'].delays.with(-1, 20.6419) }),
  'HF-low-quiet': ionospheric(0.5, 0.5),
  'HF-low-moderate': ionospheric(2, 1.5),
  'HF-low-disturbed': ionospheric(6, 10),
  'HF-mid-quiet': ionospheric(0.5, 0.1),
  'HF-mid-moderate': ionospheric(1, 0.5),
  'HF-mid-disturbed': ionospheric(2, 1),
  'HF-high-quiet': ionospheric(1, 0.5),
  'HF-high-moderate': ionospheric(3, 10),
  'HF-high-disturbed': ionospheric(7, 30),
  'HF-nvis': ionospheric(7, 1),
  'CCIR-good': ionospheric(0.5, 0.1),
  'CCIR-moderate': ionospheric(1, 0.5),
  'CCIR-poor': ionospheric(2, 1),
  'CCIR-flutter': ionospheric(0.5, 10),
};

export type ProfileName = keyof typeof PROFILES;

export const DELAY_PROFILES: Record<ProfileName, DelayProfile> = PROFILES;
