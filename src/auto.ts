// What settles a scenario into exactly what is computed, and chooses what it leaves open. It is an entry of its own,
// so that a page which sets its options by hand does not pay for that.

export { changeChannel } from './channel/change-channel.js';
export { type ChannelGeometry, channelGeometry, type Pose } from './channel/geometry.js';
export { type PowerDelayProfile, powerDelayProfile } from './channel/power-delay-profile.js';
export { defaults } from './core/defaults.js';
export { fitViewport, type ZoomBounds } from './core/viewport.js';
export { type Resolution, resolutionOf } from './engine/analysis/resolution.js';
export { ridgesOfAnalysis } from './engine/automatic/analyze-ridges.js';
export { type Choice, type ChoiceOptions, chooseAnalysis } from './engine/automatic/choose-analysis.js';
export { type ChosenScale, chooseScale } from './engine/automatic/choose-scale.js';
export { chooseStreamAnalysis, type StreamChoice } from './engine/automatic/choose-stream.js';
export { type DistributionForm, distributionForms, formOf } from './engine/automatic/forms.js';
export { displayOf, screenCells } from './engine/automatic/screen.js';
export { recordingWarnings, roundOffWarnings } from './engine/automatic/warnings.js';
export { suitedOptions } from './engine/draw-options.js';
export { extractionOfLogBox } from './engine/extract/log-box.js';
export { chooseRidgeWidth, regionOfBox, regionsOfRidge } from './engine/extract/regions.js';
export { expectedFading, linkDefaults } from './engine/link-statistics.js';
export { settleAmbiguity } from './engine/settle/ambiguity.js';
export { recordingBounds, type SettledRecording, settleRecording, zoomAnalysis } from './engine/settle/recording.js';
export { type FullGrid, type SettledScenario, settleScenario } from './engine/settle/scenario.js';
export { surveyAmbiguity } from './engine/settle/survey-ambiguity.js';
export { settleView, subjectOf, type ViewSettings } from './engine/settle/view.js';
export { type ModelZoom, type ResponseZoom, zoomModel, zoomResponse } from './engine/settle/zoom-model.js';
export { channelOfEstimate } from './estimate/channel-of-estimate.js';
export { bandOfEstimate } from './estimate/crossings/band-of-estimate.js';
export { suggestMotion } from './estimate/estimate-motion.js';
export { ridgeWarnings } from './estimate/ridges/warnings.js';
export type { StrongestCell } from './estimate/strongest-cell.js';
